package dev.posy.api;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A positive coefficient times powers of variables, such as 3·x²/√y: a power law. */
public sealed class Monomial implements Posynomial permits Variable {
    final double coefficient;
    /** In the order of their indices, each once, and none with a zero exponent. */
    final Variable[] variables;

    final double[] exponents;

    Monomial(double coefficient, Variable[] variables, double[] exponents) {
        this.coefficient = requireCoefficient(coefficient);
        this.variables = variables;
        this.exponents = exponents;
    }

    /** A positive, finite constant. */
    public static Monomial of(double coefficient) {
        return new Monomial(coefficient, new Variable[0], new double[0]);
    }

    /** The coefficient times each variable to its power. */
    public static Monomial of(double coefficient, Map<Variable, Double> powers) {
        Variable[] variables = new Variable[powers.size()];
        int count = 0;
        for (Map.Entry<Variable, Double> power : powers.entrySet()) {
            if (!Double.isFinite(power.getValue())) {
                throw new IllegalArgumentException(
                        "the exponent of " + power.getKey() + " must be finite, not " + power.getValue());
            }
            if (power.getValue() != 0) {
                variables[count++] = power.getKey();
            }
        }
        variables = Arrays.copyOf(variables, count);
        Arrays.sort(variables, Comparator.comparingInt(Variable::index));
        double[] exponents = new double[count];
        for (int p = 0; p < count; p++) {
            exponents[p] = powers.getOrDefault(variables[p], 0.0);
        }
        return new Monomial(coefficient, variables, exponents);
    }

    /** The same, with the exponents in the order of the variables. It is quickest if those are in the order of their indices. */
    public static Monomial of(double coefficient, Variable[] variables, double[] exponents) {
        if (variables.length != exponents.length) {
            throw new IllegalArgumentException(exponents.length + " exponents for " + variables.length + " variables");
        }
        for (int p = 0; p < variables.length; p++) {
            if (exponents[p] == 0
                    || !Double.isFinite(exponents[p])
                    || (p > 0 && variables[p - 1].index() >= variables[p].index())) {
                Map<Variable, Double> powers = new LinkedHashMap<>();
                IntStream.range(0, variables.length)
                        .forEach(q -> powers.merge(variables[q], exponents[q], Double::sum));
                return of(coefficient, powers);
            }
        }
        return new Monomial(coefficient, variables.clone(), exponents.clone());
    }

    static double requireCoefficient(double coefficient) {
        if (!(coefficient > 0 && Double.isFinite(coefficient))) {
            throw new IllegalArgumentException("a coefficient must be positive and finite, not " + coefficient);
        }
        return coefficient;
    }

    @Override
    public final List<Monomial> terms() {
        return List.of(this);
    }

    @Override
    public final Monomial times(Monomial factor) {
        Map<Variable, Double> powers = powers(1);
        factor.powers(1).forEach((variable, exponent) -> powers.merge(variable, exponent, Double::sum));
        return of(coefficient * factor.coefficient, powers);
    }

    @Override
    public final Monomial times(double factor) {
        return new Monomial(coefficient * factor, variables, exponents);
    }

    @Override
    public final Monomial over(Monomial divisor) {
        return times(divisor.pow(-1));
    }

    public final Monomial pow(double exponent) {
        return of(Math.pow(coefficient, exponent), powers(exponent));
    }

    public final Constraint atLeast(Posynomial need) {
        return need.atMost(this);
    }

    public final Constraint atLeast(double need) {
        return atLeast(of(need));
    }

    public final Constraint equalTo(Monomial other) {
        return new Constraint(over(other), true);
    }

    private Map<Variable, Double> powers(double scale) {
        Map<Variable, Double> powers = new LinkedHashMap<>();
        for (int p = 0; p < variables.length; p++) {
            powers.put(variables[p], scale * exponents[p]);
        }
        return powers;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder().append(coefficient);
        powers(1).forEach((variable, exponent) -> text.append(" * " + variable + "^" + exponent));
        return text.toString();
    }
}
