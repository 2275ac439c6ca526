package dev.posy.solver.signomial;

import dev.posy.api.Program;
import dev.posy.api.program.Reversed;
import dev.posy.api.tree.Condition;
import dev.posy.api.tree.Handler;
import dev.posy.api.tree.Interval;
import dev.posy.api.tree.LogTerm;
import dev.posy.api.tree.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * In P ≤ Q, a term q that takes most of a term p away would multiply the secants' errors. So p − q goes to the small side as p·d, with the
 * condition 1 − q/p ≤ d.
 */
final class Netting {
    /** The most that q/p can be must lie here, in logarithms. Below, little cancels, and above, the difference may vanish. */
    private static final Interval CANCELLING = new Interval(Math.log(0.5), -1e-3);

    /** A longer constraint is left as it is, since each couple of its terms is tried. */
    private static final int MOST_COUPLES = 10_000;

    /** The terms of P/h with the differences taken, their conditions, and the program's indices of the terms that Q/h has lost. */
    record Net(List<LogTerm> small, List<Condition> differences, Set<Integer> taken) {}

    private final Handler.Root root;
    private final Program program;
    private final Extents extents;

    /** In how many terms each variable stands. */
    private final int[] uses;

    Netting(Handler.Root root, Extents extents) {
        this.root = root;
        this.extents = extents;
        program = root.program();
        uses = new int[program.variables().size()];
        IntStream.range(0, program.firstPower(program.termCount())).forEach(p -> uses[program.variable(p)]++);
    }

    /** Empty if no terms cancel. Q keeps at least one. */
    Optional<Net> of(Reversed sum) {
        int k = sum.constraint();
        int from = program.firstTerm(k);
        int count = program.firstTerm(k + 1) - from;
        Net net = new Net(new ArrayList<>(smallSideOf(sum)), new ArrayList<>(), new HashSet<>());
        for (int t = 0;
                t < net.small.size() && net.taken.size() < count - 1 && (long) count * net.small.size() <= MOST_COUPLES;
                t++) {
            LogTerm p = net.small.get(t);
            IntFunction<LogTerm> ratio = q -> LogTerm.of(program, q).times(p, -1);
            Optional<Integer> match = IntStream.range(from, from + count)
                    .filter(q -> !net.taken.contains(q) && cancels(ratio.apply(q)))
                    .boxed()
                    .min(Comparator.comparingLong(q -> variablesIn(ratio.apply(q))));
            if (match.isPresent()) {
                LogTerm share = ratio.apply(match.get());
                LogTerm rest = root.newVariable(k);
                net.differences.add(Pair.difference(k, share, extents.of(share), rest));
                net.small.set(t, p.times(rest, 1));
                net.taken.add(match.get());
            }
        }
        return Optional.of(net).filter(any -> !net.taken.isEmpty());
    }

    private boolean cancels(LogTerm ratio) {
        double most = extents.of(ratio).most();
        return CANCELLING.nearest(most) == most;
    }

    private static long variablesIn(LogTerm term) {
        return IntStream.range(0, term.size())
                .filter(p -> term.exponentOf(p) != 0)
                .count();
    }

    /** The terms of P/h, which is the constraint before. None if h stands anywhere else. */
    private List<LogTerm> smallSideOf(Reversed sum) {
        int k = sum.constraint();
        if (sum.isEquality() || k == 0 || uses[sum.helper()] != program.firstTerm(k + 1) - program.firstTerm(k - 1)) {
            return List.of();
        }
        List<LogTerm> terms = IntStream.range(program.firstTerm(k - 1), program.firstTerm(k))
                .mapToObj(i -> LogTerm.of(program, i))
                .toList();
        Point helperAlone = j -> j == sum.helper() ? 1 : 0;
        return terms.stream().allMatch(term -> term.at(helperAlone) == term.offset() - 1) ? terms : List.of();
    }
}
