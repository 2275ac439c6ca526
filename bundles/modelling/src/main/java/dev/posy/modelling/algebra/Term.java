package dev.posy.modelling.algebra;

import dev.posy.api.Variable;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A coefficient of either sign times powers of symbols, which are in ascending order of their numbers. A symbol that may be
 * negative has a whole, positive exponent.
 *
 * @param scale zero, unless the coefficient is beyond the range of floating-point numbers. Then this is the logarithm of
 *     its size, and {@code coefficient} is its sign.
 */
public record Term(Scalar coefficient, Scalar scale, List<Power> powers) {
    /** A variable of the model, or a {@link Compound} that stands in a term as if it were one. */
    public sealed interface Symbol permits Plain, Column, Step, Compound {
        int number();

        Interval range();
    }

    /** A variable of the program. */
    public record Plain(int number, Variable variable, String subsystem) implements Symbol {
        @Override
        public Interval range() {
            return Interval.POSITIVE;
        }
    }

    /**
     * A formula of one variable that picks an option, as a number for each. None is negative, and a row at which it has no value has none.
     * It counts as positive, which {@link Algebra#power} sees to be harmless.
     */
    public static final class Column implements Symbol {
        private final int number;
        public final int table;
        public final List<Optional<Scalar>> cells;
        public final boolean canVanish;
        public final Interval sizes;

        public Column(int number, int table, List<Optional<Scalar>> cells) {
            this.number = number;
            this.table = table;
            this.cells = cells;
            DoubleSummaryStatistics all = cells.stream()
                    .flatMap(Optional::stream)
                    .mapToDouble(Scalar::value)
                    .summaryStatistics();
            sizes = new Interval(all.getMin(), all.getMax());
            canVanish = all.getMin() == 0;
        }

        @Override
        public int number() {
            return number;
        }

        @Override
        public Interval range() {
            return Interval.POSITIVE;
        }
    }

    /** A step of a factorable program. Its range is only its sign. */
    public record Step(int number, Interval range) implements Symbol {}

    /** A symbol to an exponent. */
    public record Power(Symbol symbol, Scalar exponent) {
        public boolean mayBeNegative() {
            return symbol.range().least() < 0;
        }

        /** What is divided by is not zero. */
        public boolean isPositive() {
            return symbol.range().least() > 0 || (!mayBeNegative() && exponent.value() <= 0);
        }

        public boolean isOdd() {
            return exponent.value() % 2 == 1;
        }
    }

    public static final Term ONE = of(Scalar.ONE);

    public Term(Scalar coefficient, List<Power> powers) {
        this(coefficient, Scalar.ZERO, powers);
    }

    public static Term of(Scalar constant) {
        return new Term(constant, List.of());
    }

    public static Term of(Symbol symbol) {
        return new Term(Scalar.ONE, List.of(new Power(symbol, Scalar.ONE)));
    }

    /** The compound, if this is nothing but a coefficient times one. */
    public Optional<Compound> multipleOf() {
        return powers.size() == 1
                        && !isScaled()
                        && powers.get(0).symbol instanceof Compound compound
                        && powers.get(0).exponent.equals(Scalar.ONE)
                ? Optional.of(compound)
                : Optional.empty();
    }

    public Stream<Compound> compounds() {
        return powers.stream()
                .map(Power::symbol)
                .filter(Compound.class::isInstance)
                .map(Compound.class::cast);
    }

    /** Its symbols, and those within its compounds. One may come more than once. */
    public Stream<Symbol> symbols() {
        return powers.stream()
                .flatMap(power -> power.symbol instanceof Compound compound
                        ? Stream.concat(Stream.of(compound), compound.symbols().stream())
                        : Stream.of(power.symbol));
    }

    /** Whether a choice can make it zero, or something within it. */
    public boolean isSwitched() {
        return symbols().anyMatch(symbol -> symbol instanceof Column column && column.canVanish);
    }

    /** Whether this is a positive number times powers of variables alone. */
    public boolean isPowerLaw() {
        for (int p = 0; p < powers.size(); p++) {
            if (powers.get(p).symbol instanceof Compound) {
                return false;
            }
        }
        return coefficient.value() > 0;
    }

    public Term without(Power factor) {
        return new Term(
                coefficient,
                scale,
                powers.stream().filter(power -> !power.equals(factor)).toList());
    }

    public boolean isScaled() {
        return scale.value() != 0;
    }

    /** Whether it is above zero at every design. */
    public boolean isPositive() {
        return isPowerLaw() || (coefficient.value() > 0 && powers.stream().allMatch(Power::isPositive));
    }

    public boolean mayBeNegative() {
        return !isPowerLaw() && (coefficient.value() < 0 || powers.stream().anyMatch(Power::mayBeNegative));
    }

    /** What the signs of its terms show of a sum: that it is positive, that it is not negative, or nothing. */
    public static Interval signOf(List<Term> sum) {
        boolean positive = false;
        for (int t = 0; t < sum.size(); t++) {
            if (sum.get(t).mayBeNegative()) {
                return Interval.ALL;
            }
            positive = positive || sum.get(t).isPositive();
        }
        return positive ? Interval.POSITIVE : Interval.NOT_NEGATIVE;
    }
}
