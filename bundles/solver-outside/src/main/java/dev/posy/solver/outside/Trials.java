package dev.posy.solver.outside;

import dev.posy.api.Bound;
import dev.posy.api.Design;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Weights;
import dev.posy.api.program.Condensation;
import dev.posy.api.program.Reversed;
import dev.posy.api.search.Search;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses where to call next. A trial is the optimum of a master, and its cost is what that master expects. */
final class Trials {
    private final Search.Task task;
    private final Program program;
    private final Caller caller;
    private final double gap;
    private final double masterGap;

    /** The values that stand in some constraint. A design there must be aimed a little inside. */
    private final BitSet constrained = new BitSet();

    /** How much the cost gains from 1% less of all those values. */
    private double leverage = 1;

    /** Those of the last master that had an optimum. */
    private Weights weights;

    Trials(Search.Task task, Caller caller, double gap) {
        this.task = task;
        this.caller = caller;
        this.gap = gap;
        masterGap = gap / 10;
        program = task.program();
        weights = Weights.of(new double[program.termCount()]);
        BitSet values = new BitSet();
        caller.uses.forEach(use -> values.set(use.declared.value()));
        IntStream.range(program.firstPower(program.costTermCount()), program.firstPower(program.termCount()))
                .map(program::variable)
                .filter(values::get)
                .forEach(constrained::set);
    }

    /** A program, and how its solve ended. */
    record Solved(Program master, Outcome outcome) {}

    /** The optimum under every cut, which bounds the true one. Cuts are taken in as they are found to matter. */
    Solved underCuts(double[] around, boolean fenced) {
        caller.uses.forEach(use -> use.surround(around));
        while (true) {
            Master master = new Master(program);
            caller.uses.forEach(master::cuts);
            Program built = (fenced ? fenced(master, around) : master).buildFrom(around);
            Outcome outcome = solve(built);
            double[] logs = outcome.best().map(Design::logs).orElse(null);
            if (logs == null
                    || caller.uses.stream()
                            .filter(use -> use.tighten(logs, gap / 100))
                            .toList()
                            .isEmpty()) {
                return new Solved(built, outcome);
            }
        }
    }

    /** The optimum if each function curves as it does near a design. Cuts alone would swing from side to side. */
    Optional<Design> smooth(double[] around) {
        Master master = new Master(program);
        caller.uses.forEach(use -> master.tangents(use, around, margin(use)).guess(use, around, margin(use)));
        return solve(fenced(master, around).buildFrom(around)).best();
    }

    /** The optimum under the cuts, moved inside the constraints that a value stands in. Empty if there are none. */
    Optional<Design> inside(double[] around, double[] lowest) {
        if (constrained.isEmpty()) {
            return Optional.empty();
        }
        Master master = new Master(program);
        caller.uses.forEach(use -> master.tangents(use, lowest, margin(use)));
        return solve(fenced(master, around).buildFrom(around)).best();
    }

    /** The smooth optimum within a distance of the design, with no cuts, for functions that are not convex. */
    Optional<Design> within(double radius, double[] around) {
        Master master = new Master(program);
        caller.uses.forEach(use -> master.guess(use, around, margin(use)).near(use, around, radius));
        return solve(master.buildFrom(around)).best();
    }

    /** The same under the tangents near the design, which can follow a kink. */
    Optional<Design> bundled(double radius, double[] around) {
        Master master = new Master(program);
        caller.uses.forEach(use -> master.bundle(use, around, margin(use)).near(use, around, radius));
        return solve(master.buildFrom(around)).best();
    }

    /** The best design with the inputs and values of this one, unless no other variable can follow them. */
    Optional<double[]> adjusted(double[] logs) {
        if (constrained.isEmpty()) {
            return Optional.empty();
        }
        Master master = new Master(program);
        caller.uses.forEach(use -> master.fixed(use, logs));
        return task.solve(master.buildFrom(logs), Search.SMALLEST_GAP, null)
                .outcome()
                .best()
                .map(Design::logs)
                .map(found -> {
                    double[] own = Arrays.copyOf(found, logs.length);
                    for (Use use : caller.uses) {
                        use.declared.inputs().forEach(j -> own[j] = logs[j]);
                        own[use.declared.value()] = logs[use.declared.value()];
                    }
                    return own;
                });
    }

    /** It costs a quarter of the gap. */
    private double margin(Use use) {
        return constrained.get(use.declared.value()) ? gap / 4 / leverage : 0;
    }

    private Master fenced(Master master, double[] around) {
        caller.functions.forEach((samples, uses) -> Fence.around(
                        samples, samples.nearest(uses.get(0).at(around), 1).get(0).at)
                .forEach(fence -> uses.forEach(use -> master.behind(use, fence))));
        return master;
    }

    private Outcome solve(Program master) {
        Outcome outcome = task.solve(master, masterGap, null).outcome();
        weightsOf(master, outcome).ifPresent(found -> {
            weights = own(found);
            double pull = 0;
            for (int i = program.costTermCount(); i < program.termCount(); i++) {
                for (int p = program.firstPower(i); p < program.firstPower(i + 1); p++) {
                    pull += constrained.get(program.variable(p)) ? weights.get(i) * program.exponent(p) : 0;
                }
            }
            leverage = Math.max(0.1, pull);
        });
        return outcome;
    }

    /** A search of signomials gives weights only with a bound. */
    private Optional<Weights> weightsOf(Program master, Outcome outcome) {
        return outcome.proven()
                .map(Bound::weights)
                .or(() -> outcome.best()
                        .filter(any -> !master.extras(Reversed.class).isEmpty())
                        .map(design -> new Condensation(master, design.logs()))
                        .flatMap(touching -> task.solve(touching.condensed(), masterGap, null)
                                .outcome()
                                .proven()
                                .map(bound -> touching.spread(bound.weights()))));
    }

    double leverage() {
        return leverage;
    }

    Weights weights() {
        return weights;
    }

    /** A master's weights, without those of what it added. */
    Weights own(Weights ofMaster) {
        return Weights.of(Arrays.copyOf(ofMaster.toArray(), program.termCount()));
    }
}
