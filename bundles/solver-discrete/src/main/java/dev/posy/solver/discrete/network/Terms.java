package dev.posy.solver.discrete.network;

import dev.posy.api.Program;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Some terms of a part, with the power of each in the level that the part hands on. */
final class Terms {
    /** Σ c · levelᵖ. The usual powers, 0 and 1, are summed beforehand. */
    static final class Sum {
        final double[] coefficients;
        final double[] powers;

        private double constant;
        private double slope;
        private boolean curved;

        private Sum(double[] coefficients, double[] powers) {
            this.coefficients = coefficients;
            this.powers = powers;
            for (int t = 0; t < powers.length; t++) {
                constant += powers[t] == 0 ? coefficients[t] : 0;
                slope += powers[t] == 1 ? coefficients[t] : 0;
                curved |= powers[t] != 0 && powers[t] != 1;
            }
        }

        double at(double level) {
            double sum = constant + slope * level;
            for (int t = 0; curved && t < powers.length; t++) {
                sum += powers[t] == 0 || powers[t] == 1 ? 0 : coefficients[t] * raised(level, powers[t]);
            }
            return sum;
        }
    }

    private final Program program;
    private final int[] terms;
    private final double[] powers;

    Terms(Program program, IntStream terms, IntToDoubleFunction power) {
        this.program = program;
        this.terms = terms.toArray();
        powers = Arrays.stream(this.terms).mapToDouble(power).toArray();
    }

    static double raised(double base, double power) {
        return power == 1 ? base : power == 0 ? 1 : power == 2 ? base * base : Math.pow(base, power);
    }

    boolean isConstant() {
        return Arrays.stream(powers).allMatch(power -> power == 0);
    }

    /** At some values of the discrete variables. */
    Sum with(Map<Integer, Double> chosen) {
        double[] coefficients = new double[terms.length];
        for (int t = 0; t < terms.length; t++) {
            double log = program.logCoefficient(terms[t]);
            for (int p = program.firstPower(terms[t]); p < program.firstPower(terms[t] + 1); p++) {
                log += program.exponent(p) * Math.log(chosen.getOrDefault(program.variable(p), 1.0));
            }
            coefficients[t] = Math.exp(log);
        }
        return new Sum(coefficients, powers);
    }
}
