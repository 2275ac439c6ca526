package dev.posy.solver.service.proof;

import dev.posy.api.Bound;
import dev.posy.api.Design;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Weights;
import dev.posy.api.program.Exponential;
import dev.posy.api.program.Objective;
import dev.posy.api.program.OutsideUse;
import dev.posy.api.program.Reversed;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks outcomes against the program as it was given, by arithmetic that shares nothing with the solvers. */
public final class Certificates {
    /** A claim that its evidence does not support. */
    private static final class Refuted extends Exception {
        Refuted(String why) {
            super(why, null, false, false);
        }
    }

    /** What a term may rise by along a direction, as a share of the most that it could. */
    private static final double ROUNDING = 1e-9;

    private static final double LONGEST_STEP = Math.log(Double.MAX_VALUE);
    private static final String REFUTED = "the answer failed its check: ";

    private final Program program;
    private final double gap;

    public Certificates(Program program, double gap) {
        this.program = program;
        this.gap = gap;
    }

    /** The outcome with its figures worked out anew, or else {@link Outcome.Failed} with whatever does hold. */
    public Outcome check(Outcome claim) {
        try {
            if (claim instanceof Outcome.Optimal optimal) {
                Design design = feasible(optimal.design());
                Bound bound = proven(optimal.bound(), Optional.of(design));
                if (Math.log(design.cost() / bound.value()) > gap) {
                    Optional<Weights> cleaned = new WeightCleaning(program).ofBound(bound.weights());
                    bound = cleaned.isPresent() ? proven(cleaned.get(), Optional.of(design)) : bound;
                }
                double left = Math.log(design.cost() / bound.value());
                need(left <= gap, "the weights leave a gap of " + (float) left);
                return new Outcome.Optimal(design, bound);
            } else if (claim instanceof Outcome.Infeasible infeasible) {
                Weights ray = new WeightCleaning(program).ofRay(infeasible.ray());
                checkRay(ray);
                return new Outcome.Infeasible(ray);
            } else if (claim instanceof Outcome.Unbounded unbounded) {
                return new Outcome.Unbounded(feasible(unbounded.design()), checked(unbounded.direction()));
            } else if (claim instanceof Outcome.Stopped stopped) {
                return new Outcome.Stopped(stopped.reason(), bestOf(claim), provenOf(claim));
            }
            return new Outcome.Failed(((Outcome.Failed) claim).reason(), bestOf(claim), provenOf(claim));
        } catch (Refuted refuted) {
            return new Outcome.Failed(REFUTED + refuted.getMessage(), bestOf(claim), provenOf(claim));
        }
    }

    /**
     * The same for a search. Its design is checked here, and so was each program that it had solved. That those programs
     * cover every choice, and so its bound, is the search's word, which holds until a design costs less.
     */
    public Outcome checkSearch(Outcome claim) {
        Optional<Design> best = bestOf(claim).filter(this::isAllowed);
        Optional<Bound> claimed = claim.proven()
                .filter(bound -> isNormal(bound.value()) && bound.weights().size() == program.termCount());
        // Unless the design contradicts it, what a bound has above the cost is that design's tolerance.
        Optional<Bound> proven = claimed.map(bound ->
                new Bound(Math.min(bound.value(), best.map(Design::cost).orElse(Double.MAX_VALUE)), bound.weights()));
        if (best.isEmpty() && claim.best().isPresent()) {
            return refuted("the design misses a constraint or a choice");
        } else if (best.isPresent()
                && claimed.isPresent()
                && new Objective(program).contradicts(best.get(), claimed.get())) {
            return new Outcome.Failed(REFUTED + "the bound is above the cost of the design", best, Optional.empty());
        } else if (claim instanceof Outcome.Optimal) {
            return proven.filter(bound -> Math.log(best.orElseThrow().cost() / bound.value()) <= gap)
                    .<Outcome>map(bound -> new Outcome.Optimal(best.orElseThrow(), bound))
                    .orElse(new Outcome.Failed(REFUTED + "the bound leaves too wide a gap", best, Optional.empty()));
        } else if (claim instanceof Outcome.Stopped stopped) {
            return new Outcome.Stopped(stopped.reason(), best, proven);
        } else if (claim instanceof Outcome.Failed failed) {
            return new Outcome.Failed(failed.reason(), best, proven);
        }
        boolean noCombination = claim instanceof Outcome.Infeasible infeasible
                && infeasible.ray().equals(Weights.of(new double[program.termCount()]));
        return noCombination ? claim : check(claim);
    }

    public static Outcome refuted(String why) {
        return new Outcome.Failed(REFUTED + why);
    }

    /** Whether a checked outcome stands for a claim that its evidence did not support. */
    public static boolean isRefuted(Outcome checked) {
        return checked instanceof Outcome.Failed failed && failed.reason().startsWith(REFUTED);
    }

    private boolean isAllowed(Design design) {
        return program.choices().entrySet().stream().allMatch(choice -> {
            double value = design.value(choice.getKey());
            return Math.abs(Math.log(choice.getValue().nearest(value) / value)) <= 2 * Design.TOLERANCE;
        });
    }

    private Optional<Design> bestOf(Outcome claim) {
        try {
            return claim.best().isEmpty()
                    ? Optional.empty()
                    : Optional.of(feasible(claim.best().get()));
        } catch (Refuted refuted) {
            return Optional.empty();
        }
    }

    private Optional<Bound> provenOf(Outcome claim) {
        try {
            return claim.proven().isEmpty()
                    ? Optional.empty()
                    : Optional.of(proven(claim.proven().get(), bestOf(claim)));
        } catch (Refuted refuted) {
            return Optional.empty();
        }
    }

    private Design feasible(Design claimed) throws Refuted {
        double[] logs = claimed.logs();
        need(logs.length == program.variables().size(), "the design is not for this program");
        need(
                Arrays.stream(logs).map(Math::exp).allMatch(Certificates::isNormal),
                "a variable is beyond the range of floating-point numbers");
        double violation = program.violation(logs);
        need(violation <= Design.TOLERANCE, "the design misses a constraint by " + (float) violation);
        Design design = Design.of(program, new Objective(program).settled(logs));
        need(isNormal(design.cost()), "the cost is beyond the range of floating-point numbers");
        return design;
    }

    private static boolean isNormal(double value) {
        return value >= Double.MIN_NORMAL && value <= Double.MAX_VALUE;
    }

    private Bound proven(Bound claimed, Optional<Design> design) throws Refuted {
        try {
            return proven(claimed.weights(), design);
        } catch (Refuted rough) {
            return proven(new WeightCleaning(program).ofBound(claimed.weights()).orElseThrow(() -> rough), design);
        }
    }

    private Bound proven(Weights weights, Optional<Design> design) throws Refuted {
        double value = dualValue(weights);
        need(Math.abs(costWeight(weights) - 1) <= 1e-10, "the cost's weights do not sum to 1");
        // An imbalance r moves the bound by r·x at the optimum x, for which the design stands in.
        double[] logs = design.map(Design::logs)
                .orElseGet(() -> new double[program.variables().size()]);
        double boundError = boundError(weights, logs);
        need(boundError <= gap, "the weights miss orthogonality by " + (float) boundError);
        need(isNormal(Math.exp(value)), "the bound is beyond the range of floating-point numbers");
        // A design that uses its tolerance can cost a little less than the bound.
        return new Bound(
                Math.min(Math.exp(value - boundError), design.map(Design::cost).orElse(Double.MAX_VALUE)), weights);
    }

    private void checkRay(Weights ray) throws Refuted {
        double value = dualValue(ray);
        need(costWeight(ray) == 0, "the ray has weight in the cost");
        need(value > 0 && Double.isFinite(value), "the ray proves nothing");
        need(boundError(ray, new double[program.variables().size()]) <= value / 1000, "the ray misses orthogonality");
    }

    private List<Double> checked(List<Double> claimed) throws Refuted {
        need(claimed.size() == program.variables().size(), "the direction is not for this program");
        double[] direction = claimed.stream().mapToDouble(Double::doubleValue).toArray();
        try {
            checkDirection(direction);
        } catch (Refuted rough) {
            new DirectionCleaning(program).straighten(direction);
            checkDirection(direction);
        }
        return Arrays.stream(direction).boxed().toList();
    }

    private void checkDirection(double[] direction) throws Refuted {
        double fall = IntStream.range(0, program.costTermCount())
                .mapToDouble(i -> -program.slope(i, direction))
                .min()
                .orElse(0);
        need(fall > 0 && Double.isFinite(fall), "a cost term does not fall along the direction");
        double longest = Arrays.stream(direction).map(Math::abs).max().orElse(0);
        for (int k = 0; k < program.constraints().size(); k++) {
            for (int i = program.firstTerm(k); i < program.firstTerm(k + 1); i++) {
                double rise = program.slope(i, direction);
                need(
                        (program.isEquality(k) ? Math.abs(rise) : rise)
                                <= Math.min(1e-6 * fall, ROUNDING * size(i) * longest),
                        "a constraint blocks the direction");
            }
        }
        for (Exponential exponential : program.extras(Exponential.class)) {
            need(direction[exponential.argument()] <= 1e-6 * fall, "an exponential blocks the direction");
        }
        need(program.extras(Reversed.class).isEmpty(), "a direction proves nothing of signomials");
        for (OutsideUse use : program.extras(OutsideUse.class)) {
            need(direction[use.value()] >= -1e-6 * fall, "an outside function blocks the direction");
        }
    }

    /** ‖aᵢ‖₁. */
    private double size(int term) {
        return IntStream.range(program.firstPower(term), program.firstPower(term + 1))
                .mapToDouble(p -> Math.abs(program.exponent(p)))
                .sum();
    }

    private double costWeight(Weights weights) {
        return IntStream.range(0, program.costTermCount())
                .mapToDouble(weights::get)
                .sum();
    }

    /** The logarithm of (2.10): Σ δᵢ log(cᵢ λₖ / δᵢ). */
    private double dualValue(Weights weights) throws Refuted {
        need(weights.size() == program.termCount(), "the weights are not for this program");
        double[] parts = new double[program.termCount()];
        for (int k = -1; k < program.constraints().size(); k++) {
            double total = k < 0 ? costWeight(weights) : weights.ofConstraint(program, k);
            boolean signed = k >= 0 && program.isEquality(k);
            for (int i = k < 0 ? 0 : program.firstTerm(k); i < program.firstTerm(k + 1); i++) {
                double weight = weights.get(i);
                need(Double.isFinite(weight) && (signed || weight >= 0), "a weight is negative or not finite");
                parts[i] = weight == 0 ? 0 : weight * (program.logCoefficient(i) - Math.log(weight / total));
            }
        }
        return Arrays.stream(parts).sum();
    }

    /**
     * Σ |Aᵀδ|ⱼ ρⱼ, of (2.13) and (2.14). ρⱼ is how far off the optimum may lie: max(1, |xⱼ|), or the step that changes
     * the variable's terms by a factor of e, which is long where its exponents are tiny.
     */
    private double boundError(Weights weights, double[] logs) {
        double[] imbalance = new double[logs.length];
        double[] weight = new double[logs.length];
        double[] steepness = new double[logs.length];
        for (int i = 0; i < program.termCount(); i++) {
            for (int p = program.firstPower(i); p < program.firstPower(i + 1); p++) {
                int j = program.variable(p);
                imbalance[j] += program.exponent(p) * weights.get(i);
                weight[j] += Math.abs(weights.get(i));
                steepness[j] += Math.abs(program.exponent(p) * weights.get(i));
            }
        }
        return IntStream.range(0, logs.length)
                .filter(j -> imbalance[j] != 0)
                .mapToDouble(j -> Math.abs(imbalance[j])
                        * Math.max(Math.max(1, Math.abs(logs[j])), Math.min(LONGEST_STEP, weight[j] / steepness[j])))
                .sum();
    }

    private static void need(boolean holds, String otherwise) throws Refuted {
        if (!holds) {
            throw new Refuted(otherwise);
        }
    }
}
