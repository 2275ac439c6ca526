package dev.posy.kernel.benders;

import dev.posy.kernel.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The cuts of many subsystems as a few rows, so that the master does not grow with the plant. Rows are made where the master's point shows
 * that they are needed, by a pass over the cuts. No subsystem is solved for that.
 */
final class Groups {
    private static final int COUNT = 8;

    /** Rounds for which a row may go unused. It can always be made again. */
    private static final int PATIENCE = 2;

    final List<List<MasterRow>> rows =
            Stream.<List<MasterRow>>generate(ArrayList::new).limit(COUNT).toList();
    private final List<List<MasterRow>> cuts;
    private final Workers workers;

    /** {@code cuts} is a live list for each subsystem. */
    Groups(List<List<MasterRow>> cuts, Workers workers) {
        this.cuts = cuts;
        this.workers = workers;
    }

    /** What the rows lack at a point: how much cost, and whether any feasibility cut. */
    record Lack(double cost, boolean limits) {}

    /** Adds the rows that touch the cuts at z. */
    Lack tighten(double[] z, boolean costs, int round) {
        Lack[] lacks = new Lack[COUNT];
        workers.forEach(COUNT, group -> lacks[group] = tighten(group, z, costs, round));
        return new Lack(
                Stream.of(lacks).mapToDouble(Lack::cost).sum(), Stream.of(lacks).anyMatch(Lack::limits));
    }

    private Lack tighten(int group, double[] z, boolean costs, int round) {
        List<MasterRow> own = rows.get(group);
        List<MasterCut> highest = new ArrayList<>();
        List<MasterRow> limits = new ArrayList<>();
        for (List<MasterRow> ofOne : cuts.subList(group * cuts.size() / COUNT, (group + 1) * cuts.size() / COUNT)) {
            Optional.ofNullable(costs ? MasterRow.highest(ofOne, true, z) : null)
                    .ifPresent(row -> highest.add(row.cut));
            Optional.ofNullable(MasterRow.highest(ofOne, false, z)).ifPresent(limits::add);
        }
        MasterRow limit = MasterRow.highest(limits, false, z);
        boolean lacksLimit =
                limit != null && limit.height(z) > MasterRow.height(own, false, z) + 1e-11 && own.add(limit);
        double lacking = 0;
        if (!highest.isEmpty()) {
            MasterRow sum = MasterRow.sumOf(highest, z, round);
            double known = MasterRow.height(own, true, z);
            if (sum.height(z) > known + 1e-12) {
                own.add(sum);
                lacking = Math.exp(sum.height(z)) - Math.exp(known);
            }
        }
        return new Lack(lacking, lacksLimit && Objects.requireNonNull(limit).height(z) > (costs ? 1e-11 : -1));
    }

    void dropIdleRows(int round) {
        rows.forEach(own -> own.removeIf(row -> row.cut.isOptimality() && round - row.lastUsed > PATIENCE));
    }
}
