package dev.posy.solver.discrete;

import dev.posy.api.Program;
import dev.posy.api.program.Extra;
import dev.posy.api.search.Search;
import dev.posy.api.tree.Heuristic;
import dev.posy.api.tree.Incumbent;
import dev.posy.solver.discrete.network.Network;
import java.util.function.Consumer;

/** Bounds a branched network by dynamic programming. A round is one pass, and each is ten times as fine as the last, so a good design comes early. */
record NetworkPasses(Search.Task task, Incumbent incumbent) implements Heuristic {
    private static final double FIRST_GAP = 0.1;

    @Override
    public void bound(Consumer<double[]> completion) {
        Program program = task.program();
        Network network = incumbent.bound() > 0 && program.extras(Extra.class).isEmpty()
                ? Network.of(program).orElse(null)
                : null;
        double gap = Math.max(task.options().gap(), Search.SMALLEST_GAP);
        double share = 0.6 * gap * Math.pow(10, Math.max(0, Math.floor(Math.log10(FIRST_GAP / gap))));
        for (; network != null && share > 0.5 * gap && incumbent.isOpen(); share /= 10) {
            Network.Answer answer =
                    network.solve(share * incumbent.bound(), task::checkpoint).orElse(null);
            if (answer == null) {
                return;
            } else if (Double.isFinite(answer.bound())) {
                double[] logs = new double[program.variables().size()];
                answer.choices().forEach((j, value) -> logs[j] = Math.log(value));
                completion.accept(logs);
            }
            incumbent.endRound(answer.bound());
        }
    }
}
