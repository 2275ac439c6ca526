package dev.posy.commands;

import dev.posy.api.InputException;
import dev.posy.api.SolverId;
import dev.posy.api.output.Status;
import dev.posy.commands.host.AdaptersCommand;
import dev.posy.commands.host.CancelCommand;
import dev.posy.commands.host.CutsCommand;
import dev.posy.commands.host.JobsCommand;
import dev.posy.commands.host.SolversCommand;
import dev.posy.commands.host.WorkerCommand;
import dev.posy.commands.model.BoundCommand;
import dev.posy.commands.model.CheckCommand;
import dev.posy.commands.model.ConvertCommand;
import dev.posy.commands.model.DiffCommand;
import dev.posy.commands.model.FitCommand;
import dev.posy.commands.model.InspectCommand;
import dev.posy.commands.model.ServeCommand;
import dev.posy.commands.model.SolveCommand;
import dev.posy.commands.model.SweepCommand;
import dev.posy.commands.model.TradeoffCommand;
import dev.posy.commands.options.Parsing;
import dev.posy.commands.protocol.AmplCall;
import dev.posy.commands.protocol.SessionCommand;
import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import dev.posy.commands.session.TimeAllowance;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code posy} command, which only leads to its subcommands. */
@Command(
        name = "posy",
        description = "Finds the cheapest design of a system whose costs are power laws, and proves it.",
        footer =
                "%n'posy COMMAND --help' explains a command. 'posy shell' starts a long-lived host.%n'posy STUB -AMPL' answers AMPL, Pyomo and JuMP.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        sortSynopsis = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100)
final class PosyCommand {
    private final Services services;
    private final Console console;

    PosyCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    int run(String... given) {
        if (AmplCall.isAskedBy(given)) {
            return new AmplCall(services, console, given[0])
                    .run(
                            Parsing.configured(new CommandLine(new SolveCommand(services, console))),
                            Objects.requireNonNullElse(System.getenv("posy_options"), ""),
                            List.of(given).subList(2, given.length));
        }
        // That is how a client of AMPL's protocol asks whether a solver is there.
        String[] arguments = List.of(given).equals(List.of("-v")) ? new String[] {"--version"} : given;
        CommandLine line = new CommandLine(this);
        for (Object command : subcommandsFor(arguments)) {
            line.addSubcommand(command);
        }
        Parsing.configured(line)
                .setOut(console.out())
                .setErr(console.err())
                .setParameterExceptionHandler((problem, unused) -> usage(problem))
                .setExecutionExceptionHandler((thrown, command, unused) -> {
                    if (thrown instanceof InputException problem) {
                        console.faults(problem);
                        return Status.ERROR.exit();
                    }
                    if (thrown instanceof TimeAllowance.Overrun || thrown instanceof CancellationException) {
                        console.error("posy: " + Status.STOPPED + ": " + thrown.getMessage());
                        return Status.STOPPED.exit();
                    }
                    if (thrown.getCause() instanceof OutOfMemoryError full) {
                        throw full;
                    }
                    throw thrown;
                });
        line.getCommandSpec()
                .version("Posy " + SolverId.of("posy", PosyCommand.class).version());
        int exit = execute(line, arguments);
        if (console.hasLostOutput()) {
            console.error("posy: standard output could not be written whole");
            return Math.max(exit, Status.ERROR.exit());
        }
        return exit;
    }

    /** Reading a command's options takes picocli long, so a line that starts with a command's name gets only that one. */
    private List<Object> subcommandsFor(String... arguments) {
        List<Object> all = subcommands();
        for (Object command : all) {
            if (arguments.length > 0
                    && command.getClass().getAnnotation(Command.class).name().equals(arguments[0])) {
                return List.of(command);
            }
        }
        return all;
    }

    private List<Object> subcommands() {
        List<Object> commands = new ArrayList<>(List.of(
                new SolveCommand(services, console),
                new SweepCommand(services, console),
                new CheckCommand(services, console),
                new TradeoffCommand(services, console),
                new ServeCommand(services, console),
                new SessionCommand(services, console),
                new BoundCommand(services, console),
                new InspectCommand(services, console),
                new FitCommand(services, console),
                new ConvertCommand(services, console),
                new DiffCommand(services, console),
                new CutsCommand(services, console),
                new AdaptersCommand(services, console),
                new SolversCommand(services, console),
                new WorkerCommand(services, console)));
        if (services.shell().isPresent()) {
            commands.addAll(List.of(new JobsCommand(services, console), new CancelCommand(services, console)));
        }
        return commands;
    }

    private int execute(CommandLine line, String... arguments) {
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError full) {
            console.error("posy: " + Status.FAILED + ": " + Console.OUT_OF_MEMORY);
            return Status.FAILED.exit();
        } finally {
            console.out().flush();
        }
    }

    private int usage(CommandLine.ParameterException problem) {
        String command = problem.getCommandLine().getCommandSpec().qualifiedName();
        console.error(command + ": " + problem.getMessage());
        if (problem.getCommandLine().getSubcommands().isEmpty()) {
            console.error("Try '" + command + " --help'.");
        } else {
            problem.getCommandLine().usage(console.err());
        }
        return Status.ERROR.exit();
    }
}
