package dev.posy.modelling.expansion;

import dev.posy.api.model.Pick;
import dev.posy.api.text.Figures;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Menu;
import dev.posy.modelling.written.WrittenModel;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Says of a catalogue that none of its rows meets a requirement, and which comes nearest. */
public final class Shortfalls {
    private final WrittenModel model;
    private final Tabulation tabulation;

    public Shortfalls(Input input) {
        model = input.model();
        tabulation = Expander.ofConstants(input, new Algebra(false)).tabulation;
    }

    /** By the requirement's name. One that holds only under a condition is left out, since the design may avoid it. */
    public Map<String, String> find() {
        Map<String, String> found = new LinkedHashMap<>();
        for (WrittenModel.Requirement requirement : model.requirements()) {
            int table = tabulation.tableOf(List.of(requirement.small(), requirement.large()));
            model.domainOf(table)
                    .menu()
                    .filter(menu -> menu.kind == Pick.Kind.ROW
                            && requirement.when().isConstant()
                            && tabulation.passing(requirement, table).isEmpty())
                    .ifPresent(menu -> found.put(requirement.name(), describe(requirement, table, menu)));
        }
        return found;
    }

    private String describe(WrittenModel.Requirement requirement, int table, Menu menu) {
        double[] small = side(requirement.small(), table, requirement.unit());
        double[] large = side(requirement.large(), table, requirement.unit());
        String unit = requirement.unit().toString();
        double[] rows = tabulation.optionsOf(table);
        return "No row of '" + menu.source + "'" + (rows.length < menu.options.size() ? " that is left to choose" : "")
                + " meets it."
                + IntStream.range(0, rows.length)
                        .boxed()
                        .filter(row -> !Double.isNaN(small[row] - large[row]))
                        .min(Comparator.comparingDouble(row -> Math.abs(small[row] - large[row])))
                        .map(row -> " The nearest is " + menu.options.get((int) rows[row] - 1) + ", with which "
                                + Figures.of(small[row], unit)
                                + (requirement.isEquality() ? " would have to equal " : " would have to be at most ")
                                + Figures.of(large[row], unit) + ".")
                        .orElse("");
    }

    private double[] side(Formula formula, int table, Measure unit) {
        return tabulation.cells(formula, List.of(), table).stream()
                .mapToDouble(cell -> cell.map(Scalar::value).orElse(Double.NaN) / unit.factor() - unit.offset())
                .toArray();
    }
}
