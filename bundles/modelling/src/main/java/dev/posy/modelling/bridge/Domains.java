package dev.posy.modelling.bridge;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.ambiguity.Doubts;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the conditions under which formulas have a value, which multiplying out would lose. A root or a log asks for its
 * argument's sign, so that is a condition of the model. Any other condition narrows the model, and comes with a warning.
 */
public final class Domains {
    /** A sum that must not be negative. A helper that stays below the compound sees to that. */
    public record Condition(List<Term> sum, @Nullable Compound compound, Place place) {}

    private final Algebra algebra;
    private final Doubts doubts;
    private final Deque<Condition> pending = new ArrayDeque<>();
    private final Map<Compound, Compound> implied = new HashMap<>();
    private final Map<Compound, Compound> narrowed = new HashMap<>();

    public Domains(Algebra algebra, Doubts doubts) {
        this.algebra = algebra;
        this.doubts = doubts;
    }

    /** The next that has not been taken yet. */
    public Optional<Condition> next() {
        return Optional.ofNullable(pending.poll());
    }

    /** Drops those of a statement that was refused. */
    public void forget() {
        pending.clear();
    }

    /** Any power of a sum, whose range can be proven on demand. */
    public List<Term> power(List<Term> base, Scalar exponent, Supplier<Interval> proof, Place place) {
        if (Term.signOf(base).least() >= 0 || Algebra.asConstant(base).isPresent()) {
            return algebra.power(base, exponent, proof, place);
        }
        boolean whole = exponent.isWhole();
        algebra.tape.fixed(exponent);
        if (whole && exponent.value() >= 0) {
            return algebra.power(base, exponent, proof, place);
        }
        Interval range = proof.get();
        if (range.isEmpty() || range.least() >= 0) {
            return algebra.power(
                    base, exponent, () -> Interval.NOT_NEGATIVE.meet(range.isEmpty() ? Interval.ALL : range), place);
        } else if (whole && range.most() <= 0) {
            return algebra.scaled(
                    algebra.power(algebra.negated(base), exponent, range::negated, place),
                    Scalar.of(Math.pow(-1, exponent.value())));
        }
        Compound sum = algebra.compound(Compound.Kind.SUM, List.of(base), () -> range, place);
        return List.of(
                algebra.power(Term.of(whole ? narrowed(sum) : kept(sum, Interval.NOT_NEGATIVE, place)), exponent));
    }

    /** Notes that the log of a sum is taken. */
    public void logarithmOf(List<Term> argument, Place place) {
        if (Term.signOf(argument).least() < 0) {
            pending.add(new Condition(argument, null, place));
        }
    }

    /** The same compound, where a constraint of the model's already makes it positive. */
    Compound implied(Compound compound) {
        return implied.computeIfAbsent(
                compound,
                unused -> algebra.compound(compound.kind, compound.parts, () -> Interval.POSITIVE, compound.place));
    }

    /** The same compound, at those designs alone where it is positive. */
    Compound narrowed(Compound compound) {
        return narrowed.computeIfAbsent(compound, unused -> {
            warn(compound);
            Compound positive = kept(compound, Interval.POSITIVE, compound.place);
            positive.narrowedAt = compound.place;
            return positive;
        });
    }

    private void warn(Compound compound) {
        if (compound.kind == Compound.Kind.LOG) {
            doubts.add(
                    "positive-log",
                    compound.place,
                    "this log is kept positive, so only designs with its argument above 1 are considered");
        } else {
            doubts.add(
                    "positive-difference",
                    compound.place,
                    "this is kept above zero, so any designs in which it is not are left out, and one of them could be better;"
                            + " add a limit or a constraint that shows its sign");
        }
    }

    private Compound kept(Compound compound, Interval range, Place place) {
        Compound restricted = algebra.compound(compound.kind, compound.parts, () -> range, place);
        pending.add(new Condition(
                compound.kind == Compound.Kind.SUM ? compound.parts.get(0) : List.of(Term.of(compound)),
                restricted,
                place));
        return restricted;
    }
}
