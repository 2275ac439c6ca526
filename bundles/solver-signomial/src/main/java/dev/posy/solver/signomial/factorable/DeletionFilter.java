package dev.posy.solver.signomial.factorable;

import dev.posy.api.factorable.Formulas;
import dev.posy.api.factorable.Operation;
import dev.posy.api.job.Contradiction;
import dev.posy.api.search.Search;
import dev.posy.kernel.tree.Bounding;
import dev.posy.solver.signomial.factorable.relaxation.Box;
import dev.posy.solver.signomial.factorable.relaxation.Graph;
import dev.posy.solver.signomial.factorable.relaxation.Propagation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Narrows the requirements of a program that has no design down to a few that have none. It drops them in groups, which halve when they are needed. */
final class DeletionFilter {
    /** In all, unless a thorough diagnosis is asked for. A single trial gets a share of it. */
    private static final long MOST_EFFORT = 100_000_000;

    private static final int TRIALS = 30;

    private final Search.Task task;
    private final Formulas formulas;
    private long left;
    private boolean minimal = true;

    DeletionFilter(Search.Task task, Formulas formulas) {
        this.task = task;
        this.formulas = formulas;
        left = task.options().thoroughDiagnosis() ? Long.MAX_VALUE : MOST_EFFORT;
    }

    /** Empty if it has come no nearer than all of them. */
    Optional<Contradiction> run() {
        List<Formulas.Requirement> kept = formulas.requirements();
        int needed = 0;
        for (int group = (kept.size() + 1) / 2; needed < kept.size() && left > 0 && !task.isHalted(); ) {
            List<Formulas.Requirement> rest = new ArrayList<>(kept);
            rest.subList(needed, Math.min(kept.size(), needed + group)).clear();
            Optional<Boolean> refuted = isRefuted(rest);
            if (refuted.orElse(false)) {
                kept = rest;
                group *= 2;
            } else if (group == 1) {
                minimal &= refuted.isPresent();
                needed++;
            }
            group = Math.max(1, Math.min(kept.size() - needed, refuted.orElse(false) ? group : group / 2));
        }
        boolean finished = needed == kept.size();
        return Optional.of(new Contradiction(
                        kept.stream().map(Formulas.Requirement::constraint).toList(), minimal && finished))
                .filter(found -> !found.constraints().isEmpty()
                        && (finished
                                || found.constraints().size()
                                        < formulas.requirements().size()));
    }

    /** By a small tree, depth first, with no objective. Empty if that settles nothing. */
    private Optional<Boolean> isRefuted(List<Formulas.Requirement> requirements) {
        List<Operation> steps = new ArrayList<>(formulas.steps());
        steps.add(new Operation(Operation.Kind.SUM, new int[0], new double[1]));
        Graph graph = new Graph(new Formulas(steps, formulas.unknowns(), requirements, steps.size() - 1, Map.of()));
        Box root = new Box(graph);
        left -= 16L * steps.size();
        if (!Propagation.narrow(graph, root, Double.POSITIVE_INFINITY)) {
            return Optional.of(true);
        }
        Designs designs = new Designs(graph, root, new Designs.Keeper() {});
        Descents descents = new Descents(graph, root, designs, () -> !task.isHalted());
        LinearBounding bounding = new LinearBounding(graph, root, designs, descents, () -> !task.isHalted());
        Deque<LinearBounding.Node> open = new ArrayDeque<>(List.of(LinearBounding.Node.ROOT));
        boolean closed = true;
        while (!open.isEmpty()
                && designs.best().isEmpty()
                && bounding.effort() < Math.min(left, 10 * MOST_EFFORT) / TRIALS
                && !task.isHalted()) {
            Bounding.Visit<LinearBounding.Node> visit = bounding.visit(open.pop(), Double.NEGATIVE_INFINITY);
            visit.aftermath().run();
            closed &= !visit.children().isEmpty() || visit.logBound() == Double.POSITIVE_INFINITY;
            IntStream.range(0, visit.children().size())
                    .forEach(
                            c -> open.push(visit.children().get(visit.children().size() - 1 - c)));
        }
        left -= bounding.effort();
        return designs.best().isPresent()
                ? Optional.of(false)
                : open.isEmpty() && closed ? Optional.of(true) : Optional.empty();
    }
}
