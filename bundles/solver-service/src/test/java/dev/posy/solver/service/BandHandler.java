package dev.posy.solver.service;

import dev.posy.api.Program;
import dev.posy.api.SolverId;
import dev.posy.api.Variable;
import dev.posy.api.program.Extra;
import dev.posy.api.tree.Condition;
import dev.posy.api.tree.Handler;
import dev.posy.api.tree.Interval;
import dev.posy.api.tree.LogTerm;
import dev.posy.api.tree.Point;
import java.util.List;
import java.util.Optional;

/** Keeps variables out of bands. Call {@code service.addHandler(new BandHandler())} and {@code builder.add(Band.of(speed, 40, 55))}. */
final class BandHandler implements Handler {
    /** A variable lies outside an open interval, whose ends are logarithms. */
    record Band(int variable, double low, double high) implements Extra {
        static Band of(Variable variable, double low, double high) {
            if (!(0 < low && low < high && Double.isFinite(high))) {
                throw new IllegalArgumentException(
                        "a band needs 0 < low < high < infinity, not " + low + " and " + high);
            }
            return new Band(variable.index(), Math.log(low), Math.log(high));
        }

        double depth(double log) {
            return Math.min(log - low, high - log);
        }

        @Override
        public double logConstraint(Program program, double[] logs) {
            return depth(logs[variable]);
        }
    }

    record Outside(Band band, LogTerm quantity, Interval range) implements Condition {
        /** A limit that rounding has put just within the band must not lose its edge. */
        private static final double ROUNDING = 1e-12;

        @Override
        public Optional<Condition> within(Interval limits) {
            Interval both = range.and(limits.widened(ROUNDING));
            Interval left = new Interval(
                    band.depth(both.least()) > 0 ? band.high : both.least(),
                    band.depth(both.most()) > 0 ? band.low : both.most());
            return left.isEmpty()
                    ? Optional.empty()
                    : Optional.of(left.equals(range) ? this : new Outside(band, quantity, left));
        }

        @Override
        public double violation(Point point) {
            return band.depth(range.nearest(quantity.at(point)));
        }

        @Override
        public List<Condition> branch(Point point) {
            if (range.most() <= band.low || range.least() >= band.high) {
                return List.of();
            }
            Condition below = new Outside(band, quantity, range.and(Interval.upTo(band.low)));
            Condition above = new Outside(band, quantity, range.and(Interval.from(band.high)));
            return 2 * quantity.at(point) <= band.low + band.high ? List.of(below, above) : List.of(above, below);
        }

        /** A band is finite, so whatever runs off ends up beyond it. */
        @Override
        public boolean allows(Point direction) {
            return true;
        }
    }

    @Override
    public SolverId id() {
        return SolverId.of("band", BandHandler.class);
    }

    @Override
    public boolean handles(Class<?> kind) {
        return kind == Band.class;
    }

    @Override
    public List<Condition> conditions(Root root) {
        return root.program().extras(Band.class).stream()
                .<Condition>map(band -> new Outside(band, LogTerm.variable(band.variable()), Interval.ALL))
                .toList();
    }
}
