package dev.posy.kernel;

/** Where the path starts. */
final class Start {
    /** The Σ δᵢ sᵢ that a warm start backs off to. */
    private static final double WARM_GAP = 1e-2;

    private Start() {}

    /** Moves to the x that makes each posynomial's terms most nearly equal, and each constraint most nearly tight. */
    static void level(Iterate iterate, NewtonSystem system) {
        Layout layout = iterate.layout;
        system.factorLeastSquares();
        system.solve(
                iterate.unknowns,
                part -> {
                    for (int b = layout.firstBunch[layout.tree.firstFront[part]];
                            b < layout.firstBunch[layout.tree.firstFront[part + 1]];
                            b++) {
                        double logSize = Math.log(posynomialSize(layout, b));
                        for (int i = layout.firstTerm[b]; i < layout.firstTerm[b + 1]; i++) {
                            layout.scatter(i, -logSize - iterate.offsets[i], iterate.unknowns);
                        }
                    }
                },
                part -> {});
    }

    /** At the level point, with equal weights and slacks of at least 1. */
    static void cold(Iterate iterate, NewtonSystem system) {
        level(iterate, system);
        Layout layout = iterate.layout;
        double weight = 1.0 / layout.program.firstTerm[1];
        for (int b = 0; b < layout.level.length; b++) {
            double logSize = Math.log(posynomialSize(layout, b));
            for (int i = layout.firstTerm[b]; i < layout.firstTerm[b + 1]; i++) {
                iterate.weights[i] = weight;
                iterate.slacks[i] = Math.max(1, -logSize - iterate.offsets[i] - layout.dot(i, iterate.unknowns));
            }
        }
        for (int slot = 0; slot < iterate.unknowns.length; slot++) {
            int level = layout.tree.unknownAt[slot] - layout.program.variableCount;
            if (level > 0) {
                iterate.unknowns[slot] = Math.log(weight * size(layout, layout.leveled[level]));
            }
        }
    }

    /** At an earlier optimum, backed off the edge until each δᵢ sᵢ is at least a modest μ. */
    static void warm(Iterate iterate, Iterate optimum) {
        System.arraycopy(optimum.unknowns, 0, iterate.unknowns, 0, iterate.unknowns.length);
        Layout layout = iterate.layout;
        double mu = WARM_GAP / layout.termCount();
        for (int b = 0; b < layout.level.length; b++) {
            for (int i = layout.firstTerm[b]; i < layout.firstTerm[b + 1]; i++) {
                double weight = Math.max(optimum.weights[i], mu / Math.max(optimum.slacks[i], Math.sqrt(mu)));
                iterate.weights[i] = weight;
                iterate.slacks[i] = Math.max(optimum.slacks[i], mu / weight);
            }
        }
    }

    private static int posynomialSize(Layout layout, int bunch) {
        return layout.level[bunch] == Layout.NARROW
                ? layout.firstTerm[bunch + 1] - layout.firstTerm[bunch]
                : size(layout, layout.leveled[layout.level[bunch]]);
    }

    private static int size(Layout layout, int posynomial) {
        return layout.program.firstTerm[posynomial + 1] - layout.program.firstTerm[posynomial];
    }
}
