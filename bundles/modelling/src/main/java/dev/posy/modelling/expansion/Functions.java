package dev.posy.modelling.expansion;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Numbers;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Tape;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.bridge.Domains;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.Undefined;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The functions that are no operation of a program, as sums of terms. */
record Functions(Algebra algebra, Domains domains) {
    /** Gauss's rule of ten points on [−1, 1], for one half. For the logarithmic mean it is exact to 1e-9 up to a ratio of 30,000. */
    private static final double[] NODES = {
        0.1488743389816312, 0.4333953941292472, 0.6794095682990244, 0.8650633666889845, 0.9739065285171717
    };

    private static final double[] WEIGHTS = {
        0.2955242247147529, 0.2692667193099963, 0.2190863625159820, 0.1494513491505806, 0.0666713443086881
    };

    /** With variables in it, it has a value to report and no more. */
    List<Term> ofConstant(Formula.Applied function, List<Term> argument) {
        Scalar number = Algebra.asConstant(argument).orElse(null);
        if (number == null) {
            return List.of(Term.of(algebra.compound(Compound.Kind.OF_CONSTANTS, List.of(argument), function.place())));
        }
        return algebra.constant(new Numbers(algebra.tape)
                .apply(function.operator(), List.of(number))
                .orElseThrow(() -> function.operator() == Operator.TAN
                        ? Undefined.byZero(function.place())
                        : Undefined.angle(function, number.value())));
    }

    /** The larger of a sum and its negative. */
    List<Term> size(List<Term> sum, Function<List<Term>, Interval> proof, Place place) {
        List<Term> opposite = algebra.negated(sum);
        if (algebra.isPositive(sum)
                ? Term.signOf(sum).least() >= 0
                : algebra.isPositive(opposite) && Term.signOf(opposite).least() >= 0) {
            return algebra.isPositive(sum) ? sum : opposite;
        } else if (algebra.signomials) {
            // Its terms cancel where it is least, and logarithms lose the digits that are left.
            algebra.giveUp();
        }
        return algebra.extreme(
                Compound.Kind.MAX,
                List.of(sum, opposite),
                () -> {
                    Interval range = proof.apply(sum);
                    return range.max(range.negated()).meet(Interval.NOT_NEGATIVE);
                },
                place);
    }

    /**
     * The logarithmic mean is the integral of aᵗ b¹⁻ᵗ for t from 0 to 1, and Gauss's rule gives a sum of power laws just below it. On the
     * large side that would be ten sums to branch on, where formulas have one concave function.
     */
    List<Term> mean(List<List<Term>> pair, BiFunction<Integer, List<Term>, Interval> proof, Place place) {
        List<Scalar> numbers =
                pair.stream().flatMap(sum -> Algebra.asConstant(sum).stream()).toList();
        if (numbers.stream().anyMatch(number -> algebra.tape.sign(number) <= 0)) {
            throw Undefined.mean(place);
        } else if (numbers.size() == 2) {
            return algebra.constant(algebra.tape.apply(Tape.Operation.LMTD, numbers.get(0), numbers.get(1)));
        } else if (algebra.signomials || pair.stream().flatMap(List::stream).anyMatch(Term::isSwitched)) {
            algebra.giveUp();
        }
        List<Term> bases = IntStream.range(0, 2)
                .mapToObj(k -> domains.power(pair.get(k), Scalar.of(0.5), () -> proof.apply(k, pair.get(k)), place)
                        .get(0))
                .toList();
        List<Term> terms = new ArrayList<>();
        for (int n = 0; n < 2 * NODES.length; n++) {
            double node = (n % 2 == 0 ? 1 : -1) * NODES[n / 2];
            Term power = algebra.times(
                    algebra.power(bases.get(0), Scalar.of(1 + node)), algebra.power(bases.get(1), Scalar.of(1 - node)));
            terms.add(algebra.times(Term.of(Scalar.of(WEIGHTS[n / 2] / 2)), power));
        }
        return algebra.merged(terms, place);
    }
}
