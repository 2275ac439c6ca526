package dev.posy.solver.discrete.network;

import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One way to make the choices of a part: what it then costs and asks for, by the level that it hands on. */
final class Combination {
    /** Σ c · levelᵖ, of the level that is handed on. */
    static final class Sum {
        private final double[] coefficients;
        private final double[] powers;

        Sum(double[] coefficients, double[] powers) {
            this.coefficients = coefficients;
            this.powers = powers;
        }

        double at(double level) {
            double sum = 0;
            for (int t = 0; t < powers.length; t++) {
                sum += coefficients[t] * raised(level, powers[t]);
            }
            return sum;
        }

        private DoubleStream coefficients(DoublePredicate power) {
            return IntStream.range(0, powers.length)
                    .filter(t -> power.test(powers[t]))
                    .mapToDouble(t -> coefficients[t]);
        }
    }

    /** A constraint is {@code rest} + {@code helped} / level^{@code power} ≤ 1, in the level that is asked for. */
    record Demand(Sum rest, Sum helped, double power) {
        /** Infinite if no level will do. */
        double at(double onward) {
            double room = Part.LENIENT - rest.at(onward);
            return room <= 0 ? Double.POSITIVE_INFINITY : power == 0 ? 0 : raised(helped.at(onward) / room, 1 / power);
        }

        /** Those of a constraint that has no level do not count, since it only says yes or no. */
        private DoubleStream burdens() {
            return power == 0 && rest.coefficients(own -> own != 0).findAny().isEmpty()
                    ? DoubleStream.empty()
                    : DoubleStream.concat(rest.coefficients(any -> true), helped.coefficients(any -> true));
        }
    }

    /** The part of its cost that no level changes. */
    final double price;

    /** Every other coefficient. All combinations of a part have the same terms, and less of each is better. */
    final double[] burdens;

    private final int number;
    private final Sum cost;
    private final Demand[] demands;

    Combination(int number, Sum cost, Demand[] demands) {
        this.number = number;
        this.cost = cost;
        this.demands = demands;
        price = cost.at(0);
        burdens = DoubleStream.concat(
                        cost.coefficients(power -> power != 0),
                        Stream.of(demands).flatMapToDouble(Demand::burdens))
                .toArray();
    }

    private static double raised(double base, double power) {
        return power == 1 ? base : power == 0 ? 1 : power == 2 ? base * base : Math.pow(base, power);
    }

    boolean isPossible() {
        return Stream.of(demands).allMatch(demand -> demand.at(0) < Double.POSITIVE_INFINITY);
    }

    boolean asksNoMoreThan(Combination other) {
        return IntStream.range(0, burdens.length).allMatch(b -> burdens[b] <= other.burdens[b]);
    }

    Staircase over(Staircase beneath) {
        Staircase staircase = new Staircase();
        double level = 0;
        for (int point = 0; point < beneath.size(); point++) {
            double onward = beneath.level(point);
            for (Demand demand : demands) {
                level = Math.max(level, demand.at(onward));
            }
            if (level == Double.POSITIVE_INFINITY) {
                break;
            }
            staircase.add(level, beneath.cost(point) + cost.at(onward), number, onward);
        }
        return staircase;
    }
}
