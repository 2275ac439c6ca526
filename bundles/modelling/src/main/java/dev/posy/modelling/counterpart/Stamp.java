package dev.posy.modelling.counterpart;

import dev.posy.api.Program;
import dev.posy.modelling.varying.Realisation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** One template of a translated program, which is stamped out once for each of its points. A stamp is only a row of numbers. */
final class Stamp {
    final Drafting.Group group;

    /** The template's own variables but for its atoms, and its terms of the cost and its constraints, each in ascending order. */
    final int[] variables;

    final int[] costs;
    final int[] constraints;

    /** Where the first point's variables and constraints start in the whole program. Those of the others follow. */
    int firstVariable;

    int firstConstraint;

    private final Program template;

    /** The variables of the template that are atoms, each with its place among those. */
    private final Map<Integer, Integer> atoms = new HashMap<>();

    private final double totalWeight;

    Stamp(Program template, Drafting.Group group, int[] own, int[] costs, int[] constraints) {
        this.template = template;
        this.group = group;
        this.costs = costs;
        this.constraints = constraints;
        group.copy().atoms.values().forEach(atom -> atoms.put(atom.index(), atoms.size()));
        variables = Arrays.stream(own).filter(j -> !atoms.containsKey(j)).toArray();
        totalWeight = Arrays.stream(group.points())
                .mapToDouble(group.demand()::weight)
                .sum();
    }

    int size() {
        return group.points().length;
    }

    Realisation point(int stamp) {
        return group.demand().points().get(group.points()[stamp]);
    }

    /** The index in the whole program of one stamp's copy of a variable; negative if that is not the template's own. */
    int variable(int stamp, int original) {
        int own = Arrays.binarySearch(variables, original);
        return own < 0 ? -1 : firstVariable + stamp * variables.length + own;
    }

    /** The same for a constraint. */
    int constraint(int stamp, int original) {
        int own = Arrays.binarySearch(constraints, original);
        return own < 0 ? -1 : firstConstraint + stamp * constraints.length + own;
    }

    /** A term's coefficient in each stamp, at these values of the atoms. A cost has its share of the template's weight. */
    double[] coefficients(int term, double[][] values) {
        double[] coefficients = new double[size()];
        Arrays.setAll(
                coefficients,
                s -> template.coefficient(term)
                        * (term < template.costTermCount()
                                ? group.demand().weight(group.points()[s]) / totalWeight
                                : 1));
        for (int p = template.firstPower(term); p < template.firstPower(term + 1); p++) {
            Integer atom = atoms.get(template.variable(p));
            double exponent = template.exponent(p);
            for (int s = 0; atom != null && s < coefficients.length; s++) {
                coefficients[s] *=
                        exponent == 1 ? Math.abs(values[s][atom]) : Math.pow(Math.abs(values[s][atom]), exponent);
            }
        }
        return coefficients;
    }

    /** Whether a term differs between the stamps only in its coefficient. */
    boolean isAlike(int term) {
        return IntStream.range(template.firstPower(term), template.firstPower(term + 1))
                .allMatch(p -> variable(0, template.variable(p)) < 0);
    }
}
