package dev.posy.solver.relaxation.strategy;

import dev.posy.api.Design;
import dev.posy.kernel.benders.Decomposition;
import dev.posy.kernel.benders.MasterProgram;
import dev.posy.kernel.benders.Response;
import dev.posy.solver.relaxation.subsystem.Trial;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * For many subsystems under budgets. Their shares are too many to find by trial and error, so the subsystems are told
 * each budget's price, and take what they want: Lagrangian relaxation. Once the coupling variables have settled, a design
 * that nearly fits is fitted into its budgets.
 */
public final class PricedStrategy implements TrialStrategy {
    private static final double NEARLY_FITS = 0.003;
    private static final double LONGEST_STEP = 0.7;

    /** The cuts lack the subsystems' curvature, so the master's minimum overshoots. This share of the way is taken. */
    private static final double DAMPING = 0.6;

    /** Rounds for which a cut may go unused. Each round adds a cut for every subsystem, and the master has them all. */
    private static final int PATIENCE = 2;

    /** Prices settle nothing where a subsystem's use jumps, so after this many trials it is shares alone. */
    private static final int MOST_TRIALS = 30;

    /**
     * One budget's price, as a share of the cost. The secant method moves it until the budget is just used up. It works on
     * the reciprocal of the use, which is nearly linear in the price from zero up.
     */
    private static final class Price {
        private static final double FIRST = 1e-3;
        private static final double MOST_FACTOR = 30;

        /** What follows a smaller relative change of the price is mostly the doing of the coupling variables. */
        private static final double TELLING_CHANGE = 0.05;

        double value = FIRST;
        private double slope = 0.1 / FIRST;
        private double lastValue;
        private double lastUse;

        /** A design that overdraws the budget has paid nothing for it, and so gives the first secant its other end. */
        Price(double use) {
            lastValue = use > 1 + Design.TOLERANCE ? 0 : value;
            lastUse = use;
        }

        void adjust(double use) {
            double change = value - lastValue;
            double secant = Math.abs(change) > TELLING_CHANGE * value ? (1 / use - 1 / lastUse) / change : 0;
            slope = secant > 0 ? secant : slope;
            lastValue = value;
            lastUse = use;
            value = Math.max(value / MOST_FACTOR, Math.min(value * MOST_FACTOR, value + (1 - 1 / use) / slope));
        }

        /** What is left of a budget that is nearly free costs nothing. */
        boolean isNear(double use) {
            return Math.abs(use - 1) < NEARLY_FITS || (use < 1 && (1 - use) * value < 1e-6);
        }
    }

    private final Decomposition parts;
    private final MasterProgram master;
    private final Incumbent incumbent;
    private final TrialStrategy byShares;
    private final double gap;
    private final Map<Integer, Price> prices = new LinkedHashMap<>();
    private int trials;
    private boolean lastWasPriced;

    public PricedStrategy(
            Decomposition parts, MasterProgram master, Incumbent incumbent, TrialStrategy byShares, double gap) {
        this.parts = parts;
        this.master = master;
        this.incumbent = incumbent;
        this.byShares = byShares;
        this.gap = gap;
    }

    @Override
    public Trial next(double[] last, Optional<double[]> minimum, List<Response> responses) {
        double[] design = incumbent.lastDesign().orElse(null);
        boolean priced = lastWasPriced;
        lastWasPriced = false;
        if (minimum.isEmpty() || design == null || ++trials > MOST_TRIALS) {
            return byShares.next(last, minimum, responses);
        }
        double logCost = master.logCost(minimum.get());
        parts.heededBudgets().forEach(budget -> prices.computeIfAbsent(budget, any -> new Price(use(budget, design))));
        if (priced) {
            boolean settled = isSettled(design, logCost);
            prices.forEach((budget, price) -> price.adjust(use(budget, design)));
            if (settled) {
                return new Trial(Trial.Question.SOLVE_ANYWAY, parts.couplingOf(design));
            }
        }
        lastWasPriced = true;
        master.dropIdleCuts(PATIENCE);
        double distance = TrialStrategy.distance(Arrays.copyOf(minimum.get(), parts.couplingCount()), last);
        double[] z = Trial.between(last, minimum.get(), Math.min(DAMPING, LONGEST_STEP / distance));
        return new Trial(
                Trial.Question.PRICE,
                parts.withPrices(z, budget -> Math.log(Objects.requireNonNull(prices.get(budget)).value) + logCost));
    }

    /** Fitted into its budgets, a design that nearly fits costs about its Lagrangian, log cost + Σ price (use − 1). */
    private boolean isSettled(double[] design, double logBound) {
        double lagrangian = parts.program().logCost(design);
        for (Map.Entry<Integer, Price> entry : prices.entrySet()) {
            double use = use(entry.getKey(), design);
            if (!entry.getValue().isNear(use)) {
                return false;
            }
            lagrangian += entry.getValue().value * (use - 1);
        }
        return lagrangian - logBound < gap;
    }

    private double use(int budget, double[] design) {
        return Math.exp(parts.program().logConstraint(budget, design));
    }
}
