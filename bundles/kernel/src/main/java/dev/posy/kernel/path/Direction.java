package dev.posy.kernel.path;

import dev.posy.kernel.newton.Iterate;
import dev.posy.kernel.newton.Layout;
import dev.posy.kernel.newton.NewtonSystem;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * One solution of the Newton system at a fixed τ. With ρₖ = dλₖ/λₖ, each weight grows at the rate
 * qᵢ = dδᵢ/δᵢ = (aᵢ·dx + ρₖ + hᵢ)/(1 + sᵢ), where hᵢ is what its term's conditions ask for.
 */
final class Direction {
    /** From this many terms in a clique, a sum in a register gains more than its loop's end costs. */
    private static final int LONG_CLIQUE = 6;

    /** dx. A wide constraint's border holds its ρ. */
    final double[] unknowns;
    /** q, and before the solve h. */
    final double[] growths;
    /** ρ of each narrow constraint's clique, and else zero. */
    final double[] rhos;

    private final Iterate at;
    private final NewtonSystem system;
    private final Layout layout;
    private final double[] scratch;
    private final double[] works;

    Direction(Iterate at, NewtonSystem system, double[] scratch) {
        this.at = at;
        this.system = system;
        this.scratch = scratch;
        layout = at.layout;
        unknowns = new double[layout.tree.slotCount()];
        growths = new double[layout.termCount()];
        rhos = new double[layout.border.length];
        works = new double[layout.tree.partCount()];
    }

    /** Finds the direction for the h that {@code aim} sets, part by part. A full step also removes this share of the imbalance. */
    void solve(IntConsumer aim, double share) {
        system.solve(
                unknowns,
                part -> {
                    aim.accept(part);
                    load(part, share);
                },
                this::expand);
    }

    private void load(int part, double share) {
        findRhos(part);
        for (int i = layout.firstTermOf(part), to = layout.firstTermOf(part + 1); i < to; i++) {
            scratch[i] = -system.scaling[i] * (growths[i] + rhos[layout.cliqueOf[i]]);
        }
        layout.multiplyTransposed(part, scratch, unknowns);
        for (int slot = layout.firstSlotOf(part), to = layout.firstSlotOf(part + 1); slot < to; slot++) {
            unknowns[slot] -= share * at.imbalance[slot];
        }
    }

    /** Turns a part's h into q, once its dx is known. */
    private void expand(int part) {
        layout.multiply(part, unknowns, growths);
        findRhos(part);
        double work = 0;
        for (int i = layout.firstTermOf(part), to = layout.firstTermOf(part + 1); i < to; i++) {
            growths[i] = (growths[i] + rhos[layout.cliqueOf[i]]) * system.damping[i];
            work += at.weights[i] * at.residuals[i] * growths[i];
        }
        for (int slot = layout.firstSlotOf(part), to = layout.firstSlotOf(part + 1); slot < to; slot++) {
            work += at.imbalance[slot] * unknowns[slot];
        }
        works[part] = work;
    }

    /** dδ·r + dx·Aᵀδ, the direction's product with the residuals. */
    double work() {
        return Iterate.sum(works, 0, works.length);
    }

    /** ρₖ = wₖ Σ Dᵢ growthᵢ. A bordered term gets its ρ from its border instead. */
    private void findRhos(int part) {
        int firstClique = layout.firstCliqueOf(part);
        int endClique = layout.firstCliqueOf(part + 1);
        if (layout.firstTermOf(part + 1) - layout.firstTermOf(part) > LONG_CLIQUE * (endClique - firstClique)) {
            for (int c = firstClique; c < endClique; c++) {
                double rho = 0;
                for (int i = layout.firstTerm[c]; i < layout.firstTerm[c + 1]; i++) {
                    rho += system.leverage[i] * growths[i];
                }
                rhos[c] = rho;
            }
            return;
        }
        Arrays.fill(rhos, firstClique, endClique, 0);
        for (int i = layout.firstTermOf(part), to = layout.firstTermOf(part + 1); i < to; i++) {
            rhos[layout.cliqueOf[i]] += system.leverage[i] * growths[i];
        }
    }
}
