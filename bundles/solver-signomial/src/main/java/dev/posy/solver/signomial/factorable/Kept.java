package dev.posy.solver.signomial.factorable;

import dev.posy.api.Design;
import dev.posy.api.factorable.Formulas;
import dev.posy.api.program.Factorable;
import dev.posy.api.program.Objective;
import dev.posy.api.search.Search;
import dev.posy.kernel.tree.Bounds;

/** The tree's own incumbent, which has each value encoded as a program's variables hold it. */
final class Kept implements Designs.Keeper {
    private final Search.Task task;
    private final Bounds bounds;
    private final Objective objective;

    Kept(Search.Task task, Bounds bounds) {
        this.task = task;
        this.bounds = bounds;
        objective = new Objective(task.program());
    }

    @Override
    public boolean keep(Formulas formulas, double[] values) {
        double[] logs = new double[task.program().variables().size()];
        formulas.unknowns().forEach(unknown -> logs[unknown.variable()] = Factorable.logOf(values[unknown.step()]));
        double[] settled = objective.settled(logs);
        return task.options()
                        .judge()
                        .objection(Design.of(task.program(), settled))
                        .isEmpty()
                && bounds.offer(settled);
    }

    @Override
    public double cutoff() {
        return objective.valueOf(Math.exp(bounds.logCutoff()));
    }

    @Override
    public double logOf(double bound) {
        return Math.min(bounds.logCost(), Math.log(objective.costOf(bound)));
    }
}
