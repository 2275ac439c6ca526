package dev.posy.modelling.written;

import dev.posy.modelling.Place;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds what a formula rests on, with no recursion: along a chain, that is as deep as the chain is long. */
public final class Dependencies {
    /** Past this depth of recursion, what is shared is worked out from the bottom up. */
    public static final int SHALLOW = 60;

    private record Visit<T>(T node, Iterator<T> operands) {}

    private Dependencies() {}

    /** The formulas of one kind among some and all that they are made of, the bodies of their rows too. */
    public static <F extends Formula> Stream<F> within(List<Formula> formulas, Class<F> kind) {
        return Dependencies.<Formula>beneath(
                        Formula.of(Operator.SUM, formulas, Place.named("")),
                        formula -> formula instanceof Formula.Row row
                                ? Stream.concat(Stream.of(row.body()), row.operands().stream())
                                        .toList()
                                : formula.operands(),
                        any -> false)
                .stream()
                .filter(kind::isInstance)
                .map(kind::cast);
    }

    /** The nodes beneath one that are not settled, each once, and each after those that it uses. */
    public static <T> List<T> beneath(T top, Function<T, List<T>> operands, Predicate<T> settled) {
        List<T> order = new ArrayList<>();
        Set<T> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Visit<T>> path =
                new ArrayDeque<>(List.of(new Visit<>(top, operands.apply(top).iterator())));
        while (!path.isEmpty()) {
            if (path.element().operands.hasNext()) {
                T next = path.element().operands.next();
                if (!settled.test(next) && seen.add(next)) {
                    path.push(new Visit<>(next, operands.apply(next).iterator()));
                }
            } else {
                order.add(path.pop().node);
            }
        }
        return order.subList(0, order.size() - 1);
    }
}
