package dev.posy.report.text;

import dev.posy.api.Inspection;
import dev.posy.api.Model;
import dev.posy.api.Program;
import dev.posy.api.Structure;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.program.Factorable;
import dev.posy.api.program.Reversed;
import dev.posy.api.text.Figures;
import dev.posy.api.text.TextTable;
import dev.posy.api.text.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a program splits, and whether the paper's assumptions hold. */
final class InspectionText {
    private InspectionText() {}

    static void print(String file, Model model, Inspection inspection, boolean all, Consumer<String> lines) {
        Program program = model.program();
        Structure structure = inspection.structure();
        int variables = program.variables().size();
        lines.accept(file + ": " + Figures.count(variables, "variable") + ", "
                + Figures.count(program.constraints().size(), "constraint") + ", "
                + Figures.count(program.termCount(), "term"));
        DetailedModel.of(model).warnings().forEach(warning -> lines.accept(Wording.of(warning)));
        if (!program.extras(Factorable.class).isEmpty()) {
            lines.accept(
                    "Its formulas have no form in logarithms, so it is solved whole, and the paper's assumptions do not apply.");
            return;
        }
        lines.accept("Degrees of difficulty: " + (program.termCount() - variables - 1));
        lines.accept("Structure: " + Wording.of(structure));
        if (program.extras(Reversed.class).isEmpty()) {
            lines.accept("Assumption (i), canonical: "
                    + inspection
                            .vanishingTerms()
                            .map(terms -> terms.isEmpty()
                                    ? "holds"
                                    : "fails; " + Figures.count(terms.size(), "term") + " can be driven to zero")
                            .orElse("could not be decided"));
            lines.accept("Assumption (ii), superconsistent: " + consistency(inspection.room()));
        }

        BiConsumer<TextTable, Stream<List<String>>> print =
                (table, rows) -> table.print(lines, all, rows.toList(), row -> row);
        Stream<List<String>> reversed = program.extras(Reversed.class).stream()
                .map(sum -> List.of(program.constraints().get(sum.constraint()), model.placeOf(sum.constraint())));
        print.accept(new TextTable("What makes it signomial", "ll"), reversed.distinct());
        print.accept(new TextTable("Coupling variables", "l"), named(structure.coupling(), program.variables()));
        print.accept(new TextTable("Shared budgets", "l"), named(structure.budgets(), program.constraints()));
        print.accept(new TextTable("Subsystems", "lrrr"), subsystems(inspection));
        if (program.extras(Reversed.class).isEmpty()) {
            Stream<Integer> dropped = inspection.vanishingTerms().stream().flatMap(List::stream);
            print.accept(new TextTable("Terms that the reduced form drops", "ll"), dropped.map(i -> term(program, i)));
        }
    }

    private static Stream<List<String>> subsystems(Inspection inspection) {
        Structure structure = inspection.structure();
        return IntStream.range(0, structure.subsystems().size())
                .mapToObj(s -> List.of(
                        structure.subsystems().get(s),
                        Figures.count(structure.variables(s).length, "variable"),
                        Figures.count(structure.terms(s).length, "term"),
                        Figures.count(Math.max(0, inspection.degreesOfDifficulty(s)), "degree") + " of difficulty"));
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

    private static List<String> term(Program program, int term) {
        StringBuilder formula = new StringBuilder(Figures.of(program.coefficient(term)));
        for (int p = program.firstPower(term); p < program.firstPower(term + 1); p++) {
            formula.append(" * ").append(program.variables().get(program.variable(p)));
            formula.append(program.exponent(p) == 1 ? "" : "^" + Figures.of(program.exponent(p)));
        }
        boolean cost = term < program.costTermCount();
        return List.of(cost ? "cost" : program.constraints().get(program.constraintOf(term)), formula.toString());
    }

    private static Stream<List<String>> named(int[] indices, List<String> names) {
        return Arrays.stream(indices).mapToObj(index -> List.of(names.get(index)));
    }
}
