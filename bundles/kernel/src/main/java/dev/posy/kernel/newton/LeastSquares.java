package dev.posy.kernel.newton;

import dev.posy.kernel.sparse.Threads;

/** Finds the x that makes each posynomial's terms most nearly equal, and each constraint most nearly tight. It needs no units. */
public final class LeastSquares {

    private final Layout layout;
    private final NewtonSystem system;

    /** Even a trace of a ridge picks the shortest x of many. */
    public LeastSquares(Layout layout, Threads threads) {
        this(layout, new NewtonSystem(layout, threads), 1e-9);
    }

    public LeastSquares(Layout layout, NewtonSystem system, double ridge) {
        this.layout = layout;
        this.system = system;
        system.factorLeastSquares(ridge);
    }

    public double[] point(double[] offsets) {
        double[] unknowns = new double[layout.tree.slotCount()];
        solve(layout.arranged(offsets), new double[offsets.length], unknowns);
        return layout.point(unknowns);
    }

    /** In the layout's order. The cost's border gets minus the mean logarithm of the cost. */
    public void solve(double[] offsets, double[] scratch, double[] unknowns) {
        system.solve(
                unknowns,
                part -> {
                    for (int c = layout.firstCliqueOf(part); c < layout.firstCliqueOf(part + 1); c++) {
                        double logSize = Math.log(layout.size(c));
                        for (int i = layout.firstTerm[c]; i < layout.firstTerm[c + 1]; i++) {
                            scratch[i] = -(logSize + offsets[i]) * system.scaling[i];
                        }
                    }
                    layout.multiplyTransposed(part, scratch, unknowns);
                },
                part -> {});
    }
}
