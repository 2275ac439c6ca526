package dev.posy.solver.discrete;

import dev.posy.api.Program;
import dev.posy.api.program.Extra;
import dev.posy.api.program.Table;
import dev.posy.api.search.Search;
import dev.posy.api.tree.Heuristic;
import dev.posy.api.tree.Incumbent;
import dev.posy.solver.discrete.network.Network;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Bounds a branched network by dynamic programming. A round is one pass, and each is four times as fine as the last, so a good design comes early. */
record NetworkPasses(Search.Task task, Incumbent incumbent) implements Heuristic {
    private static final double FIRST_GAP = 1;
    private static final double FINER = 4;

    /** The last pass may use so much of the gap. The tree closes at nine tenths of it. */
    private static final double LAST_SHARE = 0.85;

    @Override
    public void bound(Consumer<double[]> completion) {
        Program program = task.program();
        boolean plain = program.extras(Extra.class).stream().allMatch(Table.class::isInstance);
        List<Network> networks = incumbent.bound() > 0 && plain ? Network.of(program) : List.of();
        double gap = Math.max(task.options().gap(), Search.SMALLEST_GAP);
        double share = LAST_SHARE
                * gap
                * Math.pow(FINER, Math.max(0, Math.floor(Math.log(FIRST_GAP / gap) / Math.log(FINER))));
        for (; !networks.isEmpty() && share > 0.5 * gap && incumbent.isOpen(); share /= FINER) {
            double allowance = share * incumbent.bound();
            List<Network.Answer> answers = networks.stream()
                    .map(network -> network.solve(allowance, task::checkpoint))
                    .takeWhile(Optional::isPresent)
                    .map(Optional::orElseThrow)
                    .toList();
            if (answers.size() < networks.size()) {
                return;
            }
            Network.Answer best = Collections.min(answers, Comparator.comparingDouble(Network.Answer::bound));
            if (Double.isFinite(best.bound())) {
                double[] logs = new double[program.variables().size()];
                best.choices().forEach((j, value) -> logs[j] = Math.log(value));
                completion.accept(logs);
            }
            incumbent.endRound(best.bound());
            networks = IntStream.range(0, answers.size())
                    .filter(n -> answers.get(n).bound() <= best.bound() + allowance)
                    .mapToObj(networks::get)
                    .toList();
        }
    }
}
