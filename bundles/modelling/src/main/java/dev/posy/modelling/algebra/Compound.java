package dev.posy.modelling.algebra;

import dev.posy.modelling.Place;
import dev.posy.modelling.written.Formula;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What cannot be multiplied out: the largest or smallest of some sums, or one sum under a power or a function. */
public final class Compound implements Term.Symbol {
    /** What is taken of the parts. */
    public enum Kind {
        MAX,
        MIN,
        SUM,
        BLEND,
        EXP,
        EXP_LESS_ONE,
        LOG,
        /** Its parts are the operands of a {@link Formula.Outside}, each in its input's unit. */
        OUTSIDE,
        /** These have a value at any design, but no place in a program. */
        EXP_OF_DIFFERENCE,
        /** A function that only a constant may stand in, such as a sine. */
        OF_CONSTANTS
    }

    private final int number;
    public final Kind kind;
    public final List<List<Term>> parts;
    public final Place place;

    /** How many choices there are once the maxima of a maximum, or the minima of a minimum, are written out. */
    public final double choices;

    /** Whether it is made of sums and powers alone. */
    public final boolean algebraic;

    final int depth;
    private final boolean hasZeroPart;

    /** For an outside function, the call. */
    public Formula.@Nullable Outside outside;

    /** For a blend, that of each part. */
    public double[] sharpness = {};

    /** Where this, or a compound inside it, is kept positive though the model does not ask for that. */
    public @Nullable Place narrowedAt;

    /** A proof takes work, and most compounds never need one. */
    private final Supplier<Interval> proof;

    private @Nullable Interval range;
    private @Nullable Set<Term.Symbol> symbols;

    Compound(int number, Kind kind, List<List<Term>> parts, Supplier<Interval> proof, Place place) {
        this.number = number;
        this.kind = kind;
        this.parts = parts;
        this.proof = proof;
        this.place = place;
        depth = 1 + inner().mapToInt(inner -> inner.depth).max().orElse(0);
        algebraic = kind == Kind.SUM && inner().allMatch(inner -> inner.algebraic);
        hasZeroPart =
                (isExtreme() && parts.stream().anyMatch(List::isEmpty)) || inner().anyMatch(inner -> inner.hasZeroPart);
        narrowedAt = inner().map(inner -> inner.narrowedAt)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        choices = parts.stream()
                .mapToDouble(part -> part.size() == 1
                                && part.get(0).powers().size() == 1
                                && part.get(0).powers().get(0).symbol() instanceof Compound inner
                        ? inner.choices
                        : 1)
                .sum();
    }

    @Override
    public int number() {
        return number;
    }

    /** The values that it can have, at any design that the model allows. */
    @Override
    public Interval range() {
        if (range == null) {
            Interval form = byForm();
            Interval both = form.least() > 0 ? form : form.meet(proof.get());
            // Only a model with no design has an empty range, and the solve is to say so.
            range = both.isEmpty() ? form : both;
        }
        return range;
    }

    private Interval byForm() {
        return switch (kind) {
            case MAX, BLEND ->
                parts.stream().map(Term::signOf).reduce(Interval::max).orElseThrow();
            case MIN, SUM, EXP_LESS_ONE ->
                parts.stream().map(Term::signOf).reduce(Interval::min).orElseThrow();
            case LOG, OF_CONSTANTS -> Interval.ALL;
            case EXP, EXP_OF_DIFFERENCE, OUTSIDE -> Interval.POSITIVE;
        };
    }

    /** All that are within it, at any depth. */
    public Set<Term.Symbol> symbols() {
        if (symbols == null) {
            symbols = parts.stream()
                    .flatMap(List::stream)
                    .flatMap(Term::symbols)
                    .collect(Collectors.toCollection(LinkedHashSet::new));
        }
        return symbols;
    }

    public boolean isExtreme() {
        return kind == Kind.MAX || kind == Kind.MIN;
    }

    /** Whether it may be zero all over a region, as max(x − 3, 0) is. No positive helper below it can stand for it there. */
    public boolean hasPlateau() {
        return hasZeroPart && range().least() <= 0;
    }

    private Stream<Compound> inner() {
        return parts.stream().flatMap(List::stream).flatMap(Term::compounds);
    }
}
