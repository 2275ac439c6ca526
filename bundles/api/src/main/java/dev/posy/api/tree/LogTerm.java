package dev.posy.api.tree;

import dev.posy.api.Monomial;
import dev.posy.api.Program;
import dev.posy.api.Variable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * A monomial in logarithms: an offset, plus a multiple of each of some variables' logarithms. No power of it leaves the range of
 * floating-point numbers. An exponent that cancels stays as a zero, so a formula always gives the same variables. Immutable.
 */
public final class LogTerm {
    private final double offset;

    /** In ascending order. */
    private final int[] variables;

    private final double[] exponents;

    private LogTerm(double offset, int[] variables, double[] exponents) {
        this.offset = offset;
        this.variables = variables;
        this.exponents = exponents;
    }

    public static LogTerm constant(double log) {
        return new LogTerm(log, new int[0], new double[0]);
    }

    /** The variable with this index in its program. */
    public static LogTerm variable(int index) {
        return new LogTerm(0, new int[] {index}, new double[] {1});
    }

    public static LogTerm of(Program program, int term) {
        return product(
                        program.firstPower(term),
                        program.firstPower(term + 1),
                        p -> variable(program.variable(p)).pow(program.exponent(p)))
                .plus(program.logCoefficient(term));
    }

    /** The product of the factors with an index from {@code from} on and below {@code to}. */
    public static LogTerm product(int from, int to, IntFunction<LogTerm> factors) {
        if (to - from <= 1) {
            return to == from ? constant(0) : factors.apply(from);
        }
        int middle = (from + to) >>> 1;
        return product(from, middle, factors).times(product(middle, to, factors), 1);
    }

    /** This times a power of another. */
    public LogTerm times(LogTerm other, double exponent) {
        int[] all = new int[size() + other.size()];
        double[] sums = new double[all.length];
        int count = 0;
        for (int mine = 0, theirs = 0; mine < size() || theirs < other.size(); count++) {
            all[count] = Math.min(
                    mine < size() ? variables[mine] : Integer.MAX_VALUE,
                    theirs < other.size() ? other.variables[theirs] : Integer.MAX_VALUE);
            if (mine < size() && variables[mine] == all[count]) {
                sums[count] = exponents[mine++];
            }
            if (theirs < other.size() && other.variables[theirs] == all[count]) {
                sums[count] += exponent * other.exponents[theirs++];
            }
        }
        return new LogTerm(offset + exponent * other.offset, Arrays.copyOf(all, count), Arrays.copyOf(sums, count));
    }

    public LogTerm pow(double exponent) {
        double[] scaled = exponents.clone();
        Arrays.setAll(scaled, p -> exponent * exponents[p]);
        return new LogTerm(exponent * offset, variables, scaled);
    }

    /** This times the constant with that logarithm. */
    public LogTerm plus(double log) {
        return new LogTerm(offset + log, variables, exponents);
    }

    /** The logarithm of its coefficient. */
    public double offset() {
        return offset;
    }

    /** How many powers it has. */
    public int size() {
        return variables.length;
    }

    public int variableOf(int power) {
        return variables[power];
    }

    public double exponentOf(int power) {
        return exponents[power];
    }

    /** Its logarithm at a point. */
    public double at(Point point) {
        double log = offset;
        for (int p = 0; p < variables.length; p++) {
            log += exponents[p] * point.log(variables[p]);
        }
        return log;
    }

    /** The same as a program's builder takes it. The coefficient is held within e^±700. */
    public Monomial toMonomial(IntFunction<Variable> variableAt) {
        Map<Variable, Double> powers = new HashMap<>();
        for (int p = 0; p < variables.length; p++) {
            powers.put(variableAt.apply(variables[p]), exponents[p]);
        }
        return Monomial.of(Math.exp(Math.max(-700, Math.min(700, offset))), powers);
    }
}
