package dev.posy.solver.signomial;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;

/** A seeded small model with differences, quotients, powers, roots, max and min, which evaluates itself in plain doubles. */
final class RandomModel {
    /** A formula as text, and as a function that is NaN where it has no value. */
    record Formula(String text, ToDoubleFunction<double[]> function) {
        double at(double[] design) {
            return function.applyAsDouble(design);
        }
    }

    /** A design that a solver gives may be past the end of a root's domain by about this. */
    static final double TOLERANCE = 1e-5;

    final boolean signomials;
    final boolean maximize;
    final double[] least;
    final double[] most;
    final Formula objective;

    /** Each is at most zero where its constraint holds. */
    final List<Formula> excesses = new ArrayList<>();

    private final List<Formula> radicands = new ArrayList<>();
    private final List<Formula> divisors = new ArrayList<>();

    /** What Posy may keep positive, with a warning: each divisor, and without signomials each max and min. */
    final List<Formula> kept = new ArrayList<>();

    private final SplittableRandom random;
    private final StringBuilder text = new StringBuilder();

    RandomModel(long seed) {
        random = new SplittableRandom(seed);
        signomials = random.nextInt(4) > 0;
        maximize = random.nextInt(3) == 0;
        least = new double[random.nextInt(3) == 0 ? 2 : 1];
        most = new double[least.length];
        text.append(signomials ? "allow signomials\n" : "");
        for (int j = 0; j < least.length; j++) {
            least[j] = random.nextInt(1, 25) / 10.0;
            most[j] = random.nextInt(30, 70) / 10.0;
            text.append("variable " + variable(j).text + " from " + least[j] + " to " + most[j] + "\n");
        }
        Formula aim = random.nextInt(3) == 0 ? variable(0) : formula(random.nextInt(1, 4));
        objective = random.nextBoolean() ? aim : join(number(), " + ", aim, Double::sum);
        text.append((maximize ? "maximize " : "minimize ") + objective.text + "\n");
        for (int count = random.nextInt(3); count > 0; count--) {
            require(
                    formula(random.nextInt(1, 4)),
                    random.nextInt(3) == 0 ? formula(1) : constant(random.nextInt(-2, 5)));
        }
    }

    /** The objective, with the sign that makes less the better. */
    double costAt(double[] design) {
        return maximize ? -objective.at(design) : objective.at(design);
    }

    /** By how much the design misses its worst condition. It is NaN where a formula has no value. */
    double missAt(double[] design) {
        double miss = Double.isFinite(objective.at(design)) ? Double.NEGATIVE_INFINITY : Double.NaN;
        for (int j = 0; j < design.length; j++) {
            miss = design[j] < least[j] * (1 - 1e-6) || design[j] > most[j] * (1 + 1e-6) ? Double.NaN : miss;
        }
        for (Formula excess : excesses) {
            miss = Math.max(miss, excess.at(design));
        }
        for (Formula divisor : divisors) {
            miss = divisor.at(design) == 0 ? Double.NaN : miss;
        }
        return miss;
    }

    /** Whether the design is allowed with no tolerance at all, and no constraint is met just by rounding. */
    boolean surelyAllows(double[] design) {
        return missAt(design) < -1e-9 && radicands.stream().allMatch(radicand -> radicand.at(design) >= 0);
    }

    private void require(Formula left, Formula right) {
        boolean atMost = random.nextBoolean();
        text.append("require " + left.text + (atMost ? " <= " : " >= ") + right.text + "\n");
        Formula small = atMost ? left : right;
        Formula large = atMost ? right : left;
        excesses.add(join(small, " - ", large, (one, other) -> (one - other) / (1 + Math.abs(one) + Math.abs(other))));
    }

    private Formula formula(int depth) {
        if (depth == 0) {
            return leaf();
        }
        Formula one = formula(depth - 1);
        return switch (random.nextInt(11)) {
            case 0 -> join(one, " + ", formula(random.nextInt(depth)), Double::sum);
            case 1, 2 -> join(one, " - ", operand(depth), (a, b) -> a - b);
            case 3 -> join(one, " * ", operand(depth), (a, b) -> a * b);
            case 4 -> quotient(operand(depth), one);
            case 5 -> power(one, random.nextInt(2, 4));
            case 6 -> power(one, random.nextInt(4) == 0 ? 1.5 : 0.5);
            case 7, 8 -> call("max", one, operand(depth), Math::max);
            default -> call("min", one, operand(depth), Math::min);
        };
    }

    private Formula operand(int depth) {
        return random.nextInt(4) == 0 ? constant(random.nextInt(1, 4)) : formula(random.nextInt(depth));
    }

    private Formula leaf() {
        Formula variable = variable(random.nextInt(least.length));
        return switch (random.nextInt(6)) {
            case 0, 1 -> variable;
            case 2 -> join(number(), " * ", variable, (a, b) -> a * b);
            case 3 -> join(number(), " / ", variable, (a, b) -> a / b);
            case 4 -> join(variable, " - ", number(), (a, b) -> a - b);
            default -> join(number(), " - ", variable, (a, b) -> a - b);
        };
    }

    private Formula number() {
        return constant(random.nextInt(1, 11) / 2.0);
    }

    private Formula quotient(Formula above, Formula below) {
        divisors.add(below);
        kept.add(below);
        return join(above, " / ", below, (a, b) -> a / b);
    }

    private Formula power(Formula base, double exponent) {
        boolean root = exponent != Math.rint(exponent);
        if (root) {
            radicands.add(base);
        }
        return new Formula("(" + base.text + "^" + exponent + ")", design -> {
            double value = base.at(design);
            return Math.pow(root && value > -TOLERANCE ? Math.max(0, value) : value, exponent);
        });
    }

    private static Formula constant(double number) {
        return new Formula(number < 0 ? "(" + number + ")" : String.valueOf(number), design -> number);
    }

    private static Formula variable(int index) {
        return new Formula(index == 0 ? "x" : "y", design -> design[index]);
    }

    private Formula call(String name, Formula one, Formula other, DoubleBinaryOperator function) {
        Formula both = join(one, ", ", other, function);
        if (!signomials) {
            kept.add(both);
        }
        return new Formula(name + both.text, both.function);
    }

    private static Formula join(Formula one, String sign, Formula other, DoubleBinaryOperator function) {
        return new Formula(
                "(" + one.text + sign + other.text + ")",
                design -> function.applyAsDouble(one.at(design), other.at(design)));
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
