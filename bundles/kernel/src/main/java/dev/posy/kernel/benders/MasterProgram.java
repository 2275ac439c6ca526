package dev.posy.kernel.benders;

import dev.posy.kernel.Kernel;
import dev.posy.kernel.LogProgram;
import dev.posy.kernel.Settings;
import dev.posy.kernel.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Picks the coupling variables z. It minimizes the shared cost plus a stand-in yₗ for each subsystem's, subject to the
 * shared constraints and the cuts so far: the paper's MTA, (5.4) to (5.8). A subsystem gets its yₗ with its first
 * optimality cut, so no floor is ever guessed for a cost.
 */
public final class MasterProgram {
    /** The weights of the shared terms and of the cuts. */
    public record Multipliers(double[] ofShared, List<MasterCut> cuts, double[] ofCuts) {}

    /** What the master says with no limit on the step. */
    public sealed interface Verdict {
        /** {@code imbalance} is what the multipliers miss orthogonality by, where exponents were left out. */
        record Minimum(double[] z, double logBound, Multipliers multipliers, double[] imbalance) implements Verdict {
            /** What is proven if the optimum is about as far out as this z. */
            public double logBoundNear(double[] near) {
                double boundError = 0;
                for (int j = 0; j < imbalance.length; j++) {
                    boundError += Math.abs(imbalance[j]) * Math.max(1, Math.abs(near[j]));
                }
                return logBound - boundError;
            }
        }

        /** The master has no point, and these multipliers prove it. */
        record Infeasible(Multipliers multipliers) implements Verdict {}

        /** The cuts so far leave the cost with no minimum, or it could not be found. */
        record Open() implements Verdict {}
    }

    /** A cut whose multiplier is below this share of its subsystem's largest has had no say. */
    private static final double IDLE_SHARE = 1e-4;

    /** Groups pay for many subsystems, and only in few variables, since each row then has them all. */
    private static final int FEWEST_TO_GROUP = 256;

    private static final int MOST_VARIABLES_TO_GROUP = 24;
    private static final int MOST_TIGHTENINGS = 200;

    private final LogProgram shared;
    private final Settings settings;
    /** Each subsystem's cuts. */
    private final List<List<MasterRow>> entries;

    private final @Nullable Groups groups;

    /** Those of the entries or of the groups. */
    private final List<List<MasterRow>> rows;

    private double logCostToBeat = Double.POSITIVE_INFINITY;
    private int round;

    public MasterProgram(LogProgram shared, int subsystems, boolean mayGroup, Settings settings) {
        this.shared = shared;
        this.settings = settings;
        entries = Stream.<List<MasterRow>>generate(ArrayList::new)
                .limit(subsystems)
                .toList();
        groups = mayGroup && subsystems >= FEWEST_TO_GROUP && shared.variableCount() <= MOST_VARIABLES_TO_GROUP
                ? new Groups(entries, settings.workers())
                : null;
        rows = groups == null ? entries : groups.rows;
    }

    /** Adds a cut that was made at z, unless test (5.9) shows that the master knows as much there already. */
    public boolean add(MasterCut cut, double[] z) {
        double known = highest(cut.source().subsystem(), cut.isOptimality(), z);
        double margin = cut.isOptimality() ? settings.gap() / 100 : 1e-11;
        boolean adds = cut.logValue(z) > known + margin;
        if (adds) {
            add(cut);
        }
        return adds;
    }

    public void add(MasterCut cut) {
        entries.get(cut.source().subsystem()).add(new MasterRow(cut, round));
    }

    private double highest(int subsystem, boolean optimality, double[] z) {
        return MasterRow.height(entries.get(subsystem), optimality, z);
    }

    public int dimension() {
        return shared.variableCount();
    }

    /** The logarithm of the cost that the cuts promise at z. */
    public double logCost(double[] z) {
        double cost = Math.exp(shared.logValue(0, z));
        for (int s = 0; s < entries.size(); s++) {
            cost += Math.exp(highest(s, true, z));
        }
        return Math.log(cost);
    }

    /** Whether z meets subsystem 0's constraints and the feasibility cuts. */
    public boolean allows(double[] z) {
        return IntStream.range(1, shared.posynomialCount()).allMatch(k -> {
                    double value = shared.logValue(k, z);
                    return (shared.isEquality(k) ? Math.abs(value) : value) <= Kernel.LEAST_EXCESS;
                })
                && excess(z) <= Kernel.LEAST_EXCESS;
    }

    /** By how much z misses the feasibility cuts, in logarithms. */
    public double excess(double[] z) {
        return IntStream.range(0, entries.size())
                .mapToDouble(s -> highest(s, false, z))
                .reduce(0, Math::max);
    }

    /**
     * Steps 1 and 3, after a trial at z. The nearer the bound is to the best cost, the more exactly it is found. With an
     * infinite best cost, it is found to the gap.
     */
    public Verdict solve(double[] z, double bestLogCost) {
        round++;
        logCostToBeat = bestLogCost;
        if (groups != null) {
            groups.dropIdleRows(round);
            groups.tighten(z, true, round);
        }
        return solve(0);
    }

    private record Solved(Form form, Solution solution) {}

    /** With groups, it is solved again until their rows describe the cuts well enough at its point. */
    private Solved solveWhole(Supplier<Form> forms) {
        for (int pass = 0; ; pass++) {
            Form form = forms.get();
            Solution solution = new Kernel(form.builder.build()).solve(settings);
            if (groups == null
                    || solution instanceof Solution.Infeasible
                    || pass == MOST_TIGHTENINGS
                    || !settings.wanted()) {
                return new Solved(form, solution);
            }
            double[] z = zOf(solution.point());
            if (solution instanceof Solution.Unbounded ray) {
                double length = Math.max(
                        1,
                        Arrays.stream(zOf(ray.direction())).map(Math::abs).max().orElse(0));
                Arrays.setAll(z, j -> Math.max(-100, Math.min(100, z[j] + 10 * ray.direction()[j] / length)));
            }
            Groups.Lack lack = groups.tighten(z, form.hasCost, round);
            double logBound =
                    solution instanceof Solution.Optimal optimal ? optimal.logBound() : Double.NEGATIVE_INFINITY;
            double tolerance = Math.max(
                    settings.gap(),
                    Double.isFinite(logCostToBeat - logBound) ? Math.min(0.01, (logCostToBeat - logBound) / 8) : 0);
            if (!lack.limits() && lack.cost() <= tolerance * Math.exp(logBound)) {
                return new Solved(form, solution);
            }
        }
    }

    private Verdict solve(double negligible) {
        Solved least = solveWhole(() -> new Form(Goal.LEAST_COST, negligible));
        Form form = least.form;
        Solution solution = least.solution;
        if (solution instanceof Solution.Optimal optimal && form.hasCost) {
            form.noteUse(optimal.weights());
            return minimum(optimal.point(), optimal.logBound(), form.multipliers(optimal.weights()), negligible);
        }
        // yₗ can always grow, so the optimality cuts have no part in a conflict, and steep ones would only blur it.
        Form limits = new Form(Goal.ANY_POINT, negligible);
        if (new Kernel(limits.builder.build()).solve(settings) instanceof Solution.Infeasible infeasible) {
            return new Verdict.Infeasible(limits.multipliers(infeasible.ray()));
        }
        // A minimum too far out for the kernel still has multipliers that prove a bound.
        if (negligible > 0
                && solution instanceof Solution.Unfinished far
                && Double.isFinite(far.logBound())
                && form.hasCost) {
            return minimum(far.point(), far.logBound(), form.multipliers(far.weights()), negligible);
        }
        // A slack constraint leaves a weight below the gap, and so exponents that matter only at an absurdly distant z.
        // If they defeat the kernel, the master goes without them, at the price of a little imbalance.
        return solution instanceof Solution.Unfinished && negligible == 0 ? solve(settings.gap()) : new Verdict.Open();
    }

    private Verdict minimum(double[] point, double logBound, Multipliers multipliers, double negligible) {
        return new Verdict.Minimum(zOf(point), logBound, multipliers, imbalance(multipliers, negligible));
    }

    /** Zero, with no pass over the cuts, unless exponents were left out. */
    private double[] imbalance(Multipliers multipliers, double negligible) {
        double[] imbalance = new double[shared.variableCount()];
        for (int c = 0; negligible > 0 && c < multipliers.cuts().size(); c++) {
            MasterCut cut = multipliers.cuts().get(c);
            for (int j = 0; j < cut.links().length; j++) {
                double exponent = cut.exponents()[j];
                imbalance[cut.links()[j]] += Math.abs(exponent) > negligible
                        ? 0
                        : exponent * multipliers.ofCuts()[c];
            }
        }
        return imbalance;
    }

    /** The minimum within a box, which proves no bound. Empty if the cuts leave nothing of the box. */
    public Optional<double[]> solveWithin(double[] centre, double radius) {
        Solved least = solveWhole(() -> new Form(Goal.LEAST_COST).boxed(centre, radius));
        if (least.solution instanceof Solution.Optimal optimal) {
            least.form.noteUse(optimal.weights());
        }
        return Optional.of(zOf(least.solution.point())).filter(this::allows);
    }

    /** The minimum with this margin in the feasibility cuts and in a box. Empty if they leave no such margin. */
    public Optional<double[]> solveInside(double[] centre, double radius, double margin) {
        Solved least = solveWhole(
                () -> new Form(Goal.LEAST_COST_INSIDE).boxed(centre, radius).withMargin(margin));
        return Optional.of(least.solution)
                .filter(Solution.Optimal.class::isInstance)
                .map(optimal -> zOf(optimal.point()));
    }

    /** The z that leaves the most room in the feasibility cuts and in a box. If there is none, it misses them least. */
    public double[] centreWithin(double[] centre, double radius) {
        return zOf(solveWhole(() -> new Form(Goal.MOST_ROOM).boxed(centre, radius))
                .solution
                .point());
    }

    /** The cost and the optimality cuts alone. The variables are z, then the yₗ. */
    public LogProgram costModel() {
        return new Form(Goal.COST_MODEL).builder.build();
    }

    /** Drops the cuts that have had no say for a while. The while grows, so that the method cannot cycle. */
    public void dropIdleCuts() {
        dropIdleCuts(6);
    }

    /** The same, with a while of this many rounds at first. */
    public void dropIdleCuts(int rounds) {
        int patience = Math.max(rounds, round / 3);
        if (groups == null) {
            entries.forEach(own -> own.removeIf(entry -> !entry.cut.equality() && round - entry.lastUsed > patience));
        }
    }

    private double[] zOf(double[] point) {
        return Arrays.copyOf(point, shared.variableCount());
    }

    private enum Goal {
        LEAST_COST,
        /** The same, with the feasibility cuts and the box at most σ. */
        LEAST_COST_INSIDE,
        ANY_POINT,
        /** The cost with no constraints on z. */
        COST_MODEL,
        /** Minimize σ, with the feasibility cuts and the box at most σ. */
        MOST_ROOM
    }

    /** The master as the kernel takes it: the costs, subsystem 0's constraints, and then the cuts. */
    private final class Form {
        final LogProgram.Builder builder = new LogProgram.Builder(shared.variableCount());
        final boolean hasCost;
        private final List<MasterRow> included = new ArrayList<>();

        /** Which y each of those belongs with. */
        private final List<Integer> owners = new ArrayList<>();

        private final int costTerms;
        private final int firstCut;

        /** The variable σ, which is unused unless the goal asks for room. */
        private final int sigma = builder.newVariable();

        private final double sigmaPower;

        Form(Goal goal) {
            this(goal, 0);
        }

        /** The cuts' exponents up to {@code negligible} are left out. */
        Form(Goal goal, double negligible) {
            boolean costs = goal != Goal.ANY_POINT && goal != Goal.MOST_ROOM;
            boolean limits = goal != Goal.COST_MODEL;
            sigmaPower = goal == Goal.MOST_ROOM || goal == Goal.LEAST_COST_INSIDE ? -1 : 0;
            int[] y = new int[rows.size()];
            for (int i = 0; costs && i < shared.firstTerm(1); i++) {
                builder.term(shared, i);
            }
            for (int s = 0; costs && s < y.length; s++) {
                if (rows.get(s).stream().anyMatch(entry -> entry.cut.isOptimality())) {
                    y[s] = builder.newVariable();
                    builder.term(0).power(y[s], 1);
                }
            }
            hasCost = builder.termCount() > 0;
            if (!hasCost) {
                builder.term(0).power(sigma, -sigmaPower);
            }
            costTerms = builder.termCount();
            for (int k = 1; limits && k < shared.posynomialCount(); k++) {
                builder.constraint(shared.isEquality(k));
                for (int i = shared.firstTerm(k); i < shared.firstTerm(k + 1); i++) {
                    builder.term(shared, i);
                }
            }
            firstCut = builder.termCount();
            for (int s = 0; s < y.length; s++) {
                for (MasterRow entry : rows.get(s)) {
                    if (entry.cut.isOptimality() ? costs : limits) {
                        entry.cut.addTo(builder.constraint(entry.cut.equality()), negligible);
                        if (entry.cut.isOptimality()) {
                            builder.power(y[s], -1);
                        } else if (!entry.cut.equality()) {
                            builder.power(sigma, sigmaPower);
                        }
                        included.add(entry);
                        owners.add(s);
                    }
                }
            }
        }

        /** |z − centre| / radius ≤ 1. */
        Form boxed(double[] centre, double radius) {
            for (int j = 0; j < centre.length; j++) {
                builder.constraint()
                        .term(-1 - centre[j] / radius)
                        .power(j, 1 / radius)
                        .power(sigma, sigmaPower);
                builder.constraint()
                        .term(-1 + centre[j] / radius)
                        .power(j, -1 / radius)
                        .power(sigma, sigmaPower);
            }
            return this;
        }

        /** log σ ≤ −margin. */
        Form withMargin(double margin) {
            builder.constraint().term(margin).power(sigma, 1);
            return this;
        }

        Multipliers multipliers(double[] weights) {
            int sharedCosts = shared.firstTerm(1);
            double[] ofShared = new double[shared.termCount()];
            System.arraycopy(weights, 0, ofShared, 0, hasCost ? sharedCosts : 0);
            System.arraycopy(weights, costTerms, ofShared, sharedCosts, ofShared.length - sharedCosts);
            List<MasterCut> cuts = new ArrayList<>();
            DoubleStream.Builder ofCuts = DoubleStream.builder();
            for (int c = 0; c < included.size(); c++) {
                MasterRow row = included.get(c);
                for (int part = 0; part < row.parts.length; part++) {
                    cuts.add(row.parts[part]);
                    ofCuts.add(weights[firstCut + c] * row.shares[part]);
                }
            }
            return new Multipliers(ofShared, cuts, ofCuts.build().toArray());
        }

        void noteUse(double[] weights) {
            double[] largest = new double[rows.size()];
            for (int c = 0; c < included.size(); c++) {
                int subsystem = owners.get(c);
                largest[subsystem] =
                        Math.max(largest[subsystem], included.get(c).cut.isOptimality() ? weights[firstCut + c] : 0);
            }
            for (int c = 0; c < included.size(); c++) {
                if (weights[firstCut + c] >= IDLE_SHARE * largest[owners.get(c)]) {
                    included.get(c).lastUsed = round;
                }
            }
        }
    }
}
