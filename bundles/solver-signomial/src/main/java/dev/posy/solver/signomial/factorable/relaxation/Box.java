package dev.posy.solver.signomial.factorable.relaxation;

import dev.posy.api.factorable.Allowed;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A range for each step, and the rows that each choice has left. */
public final class Box {
    /** A box as its differences from its parent's. Only those of variables and sums are kept, since the others follow. */
    public record Changes(@Nullable Changes earlier, int[] steps, double[] ends, Map<Integer, BitSet> rows) {
        public static final Changes NONE = new Changes(null, new int[0], new double[0], Map.of());

        public Changes then(int step, double least, double most) {
            return new Changes(this, new int[] {step}, new double[] {least, most}, Map.of());
        }

        public Changes then(int choice, BitSet left) {
            return new Changes(this, new int[0], new double[0], Map.of(choice, left));
        }

        public Changes then(Box before, Box after) {
            int[] changed = IntStream.range(0, after.least.length)
                    .filter(s -> !after.graph.isCurved(s)
                            && (after.least[s] > before.least[s] || after.most[s] < before.most[s]))
                    .toArray();
            double[] both = new double[2 * changed.length];
            Arrays.setAll(both, e -> (e % 2 == 0 ? after.least : after.most)[changed[e / 2]]);
            Map<Integer, BitSet> left = new HashMap<>(0);
            for (int c = 0; c < after.rows.length; c++) {
                if (!after.rows[c].equals(before.rows[c])) {
                    left.put(c, after.rows[c]);
                }
            }
            return new Changes(this, changed, both, left);
        }
    }

    /** A range that is no wider than this share of its ends is a point. */
    private static final double NARROW = 1e-9;

    public final double[] least;
    public final double[] most;

    /** Each set is replaced, and never changed. */
    public final BitSet[] rows;

    private final Graph graph;

    public Box(Graph graph) {
        this(
                graph,
                Arrays.stream(graph.allowed).mapToDouble(Allowed::least).toArray(),
                Arrays.stream(graph.allowed).mapToDouble(Allowed::most).toArray(),
                new BitSet[graph.choices.size()]);
        for (int c = 0; c < rows.length; c++) {
            rows[c] = new BitSet();
            for (double row : graph.allowed[graph.choices.get(c).step()].list()) {
                rows[c].set((int) row - 1);
            }
        }
    }

    private Box(Graph graph, double[] least, double[] most, BitSet[] rows) {
        this.graph = graph;
        this.least = least;
        this.most = most;
        this.rows = rows;
    }

    public Box with(Changes changes) {
        Box box = new Box(graph, least.clone(), most.clone(), rows.clone());
        BitSet changedLater = new BitSet();
        for (Changes link = changes; link != null; link = link.earlier) {
            for (int k = 0; k < link.steps.length; k++) {
                int s = link.steps[k];
                box.least[s] = Math.max(box.least[s], link.ends[2 * k]);
                box.most[s] = Math.min(box.most[s], link.ends[2 * k + 1]);
            }
            link.rows.forEach((c, left) -> {
                box.rows[c] = changedLater.get(c) ? box.rows[c] : left;
                changedLater.set(c);
            });
        }
        return box;
    }

    Range of(int step) {
        return new Range(least[step], most[step]);
    }

    public boolean isFixed(int step) {
        return least[step] == most[step]
                || most[step] - least[step] <= NARROW * Math.min(Math.abs(least[step]), Math.abs(most[step]));
    }

    /** 1 or −1 if the step cannot be zero, and else 0. */
    public int signOf(int step) {
        return least[step] > 0 ? 1 : most[step] < 0 ? -1 : 0;
    }

    public double nearest(int step, double value) {
        return Math.max(least[step], Math.min(most[step], value));
    }
}
