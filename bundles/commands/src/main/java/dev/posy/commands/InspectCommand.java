package dev.posy.commands;

import dev.posy.api.Figures;
import dev.posy.api.Inspection;
import dev.posy.api.Program;
import dev.posy.api.Structure;
import dev.posy.api.Wording;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code posy inspect}. */
@Command(name = "inspect", description = "Show how a model splits, and whether the paper's assumptions hold.")
final class InspectCommand implements Runnable {
    private final Services services;
    private final Console console;

    @Parameters(paramLabel = "FILE", description = "A model or a program.")
    private Path file = Path.of("");

    @Mixin
    private ModelOptions reading = new ModelOptions();

    @Option(names = "--all", description = "List everything, however large the model.")
    private boolean all;

    InspectCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public void run() {
        Program program = reading.read(services.models(), file).program();
        Inspection inspection = services.solver().inspect(program);
        Structure structure = inspection.structure();
        int variables = program.variables().size();
        console.line(file + ": " + Figures.count(variables, "variable") + ", "
                + Figures.count(program.constraints().size(), "constraint") + ", "
                + Figures.count(program.termCount(), "term"));
        console.line("Degrees of difficulty: " + (program.termCount() - variables - 1));
        console.line("Structure: " + Wording.of(structure));
        console.line("Assumption (i), canonical: "
                + inspection
                        .vanishingTerms()
                        .map(terms -> terms.isEmpty()
                                ? "holds"
                                : "fails; " + Figures.count(terms.size(), "term") + " can be driven to zero")
                        .orElse("could not be decided"));
        console.line("Assumption (ii), superconsistent: " + consistency(inspection.room()));

        new TextTable("Coupling variables", "l")
                .print(
                        console,
                        all,
                        boxed(structure.coupling()),
                        j -> List.of(program.variables().get(j)));
        new TextTable("Shared budgets", "l")
                .print(
                        console,
                        all,
                        boxed(structure.budgets()),
                        k -> List.of(program.constraints().get(k)));
        new TextTable("Subsystems", "lrrr")
                .print(
                        console,
                        all,
                        IntStream.range(0, structure.subsystems().size())
                                .boxed()
                                .toList(),
                        s -> List.of(
                                structure.subsystems().get(s),
                                Figures.count(structure.variables(s).length, "variable"),
                                Figures.count(structure.terms(s).length, "term"),
                                Figures.count(Math.max(0, inspection.degreesOfDifficulty(s)), "degree")
                                        + " of difficulty"));
        new TextTable("Terms that the reduced form drops", "ll")
                .print(
                        console,
                        all,
                        inspection.vanishingTerms().orElse(List.of()),
                        i -> List.of(
                                i < program.costTermCount()
                                        ? "cost"
                                        : program.constraints().get(program.constraintOf(i)),
                                formula(program, i)));
    }

    private static String consistency(OptionalDouble room) {
        if (room.isEmpty()) {
            return "could not be decided";
        }
        return room.getAsDouble() > 1
                ? "holds"
                : room.getAsDouble() == 1
                        ? "fails; the constraints can be met, but with no room to spare"
                        : "fails; the constraints cannot be met";
    }

    private static String formula(Program program, int term) {
        StringBuilder formula = new StringBuilder(Figures.of(program.coefficient(term)));
        for (int p = program.firstPower(term); p < program.firstPower(term + 1); p++) {
            formula.append(" * ").append(program.variables().get(program.variable(p)));
            formula.append(program.exponent(p) == 1 ? "" : "^" + Figures.of(program.exponent(p)));
        }
        return formula.toString();
    }

    private static List<Integer> boxed(int[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
