package dev.posy.commands;

import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Progress;
import dev.posy.api.Result;
import dev.posy.api.SolverId;
import dev.posy.api.StopReason;
import dev.posy.api.Warning;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Results for people. */
final class TextPrinter implements Printer {
    private final Console console;
    private final boolean rounds;
    private final boolean all;
    private boolean first = true;

    TextPrinter(Console console, boolean rounds, boolean all) {
        this.console = console;
        this.rounds = rounds;
        this.all = all;
    }

    @Override
    public void result(Path file, Model model, Result result) {
        if (!first) {
            console.line("");
        }
        first = false;
        Outcome outcome = result.outcome();
        console.line(file + ": " + Status.of(outcome));
        verdict(model, outcome).forEach(console::line);
        console.line(method(result));
        result.warnings().forEach(warning -> console.line(describe(warning)));
        if (rounds) {
            printRounds(model.objective(), result.history());
        }
        outcome.best()
                .ifPresent(design -> new TextTable("Design", "lrl")
                        .print(
                                console,
                                all,
                                model.variables(design),
                                variable -> List.of(variable.name(), Figures.of(variable.value()), variable.unit())));
        explain(new Explanation(model, result));
    }

    private void explain(Explanation explanation) {
        Model.Objective objective = explanation.model().objective();
        Function<Explanation.Share, List<String>> share = part ->
                List.of(part.name(), Figures.of(part.value(), objective.unit()), Figures.percent(part.fraction()));
        List<Explanation.Share> subsystems = explanation.costBySubsystem();
        List<Explanation.Share> items = explanation.costByItem();
        if (subsystems.size() > 1) {
            new TextTable("Cost by subsystem", "lrr").print(console, all, subsystems, share);
        }
        if (items.size() > subsystems.size()) {
            new TextTable("Cost by item", "lrr").print(console, all, items, share);
        }
        new TextTable("What drives the cost", "l")
                .print(console, all, explanation.drivers(), driver -> List.of(driver.toString()));
    }

    private static List<String> verdict(Model model, Outcome outcome) {
        Model.Objective objective = model.objective();
        String name = objective.maximize() ? "Objective " : "Cost ";
        Optional<String> cost =
                outcome.best().map(design -> Figures.of(objective.asWritten(design.cost()), objective.unit()));
        if (outcome instanceof Outcome.Optimal optimal) {
            return List.of(name + cost.orElseThrow() + ", proven within "
                    + Figures.gap(
                            Math.log(optimal.design().cost() / optimal.bound().value())) + " of the best possible");
        } else if (outcome instanceof Outcome.Infeasible) {
            return List.of("No design meets all the constraints.");
        } else if (outcome instanceof Outcome.Unbounded) {
            return List.of(
                    objective.maximize() ? "The objective can grow without limit." : "The cost can fall to zero.");
        }
        return List.of(
                outcome instanceof Outcome.Stopped stopped
                        ? why(stopped.reason())
                        : ((Outcome.Failed) outcome).reason(),
                cost.map(value -> name + value + " at the best design so far").orElse("No feasible design is known yet")
                        + outcome.proven()
                                .map(bound -> "; none can beat "
                                        + Figures.of(objective.asWritten(bound.value()), objective.unit()))
                                .orElse(""));
    }

    static String describe(Warning warning) {
        return "Warning (" + warning.code() + "): " + warning.message();
    }

    private static String why(StopReason reason) {
        return switch (reason) {
            case CANCELLED -> "The solve was cancelled.";
            case TIME_LIMIT -> "The time limit was reached.";
            case ROUND_LIMIT -> "The round limit was reached.";
            case SOLVER_REMOVED -> "The solver was removed.";
        };
    }

    private static String method(Result result) {
        String solvers = result.solvers().stream().map(SolverId::toString).collect(Collectors.joining(", then "));
        return String.format(
                Locale.ROOT,
                "%s: %s in %.2f s%s; %s",
                solvers.isEmpty() ? "no solver" : solvers,
                Figures.count(result.rounds(), "round"),
                result.time().toMillis() / 1e3,
                result.cuts().reused() == 0
                        ? ""
                        : ", reusing " + Figures.count(result.cuts().reused(), "cut"),
                InspectCommand.describe(result.structure()));
    }

    private void printRounds(Model.Objective objective, List<Progress> history) {
        new TextTable("Rounds: the bound, the best design, and their gap", "rrrr")
                .print(
                        console,
                        true,
                        history,
                        round -> List.of(
                                String.valueOf(round.round()),
                                round.bound() > 0 ? Figures.of(objective.asWritten(round.bound())) : "-",
                                Double.isFinite(round.cost()) ? Figures.of(objective.asWritten(round.cost())) : "-",
                                Figures.gap(round.gap())));
    }

    @Override
    public void error(Path file, InputException problem) {
        console.faults(problem);
    }

    @Override
    public Status unanswered(Path file, Status status, String reason) {
        console.error(file + ": " + status + ": " + reason);
        return status;
    }
}
