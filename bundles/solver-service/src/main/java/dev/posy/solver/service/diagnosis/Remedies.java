package dev.posy.solver.service.diagnosis;

import dev.posy.api.Conflict;
import dev.posy.api.Design;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Program;
import dev.posy.api.Quantity;
import dev.posy.api.Remedy;
import dev.posy.api.Weights;
import dev.posy.api.program.Exponential;
import dev.posy.api.program.Extra;
import dev.posy.api.program.OutsideUse;
import dev.posy.kernel.Kernel;
import dev.posy.kernel.LogProgram;
import dev.posy.kernel.Margin;
import dev.posy.kernel.Settings;
import dev.posy.kernel.Workers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Finds single parameters whose change would make an infeasible model feasible, and tries each change out. */
public final class Remedies {
    private static final int MOST_CANDIDATES = 6;
    private static final int MOST_STEPS = 12;
    /** A parameter that would have to change by more than this, in logarithms, is no remedy. */
    private static final double FURTHEST = 14;

    private static final double FIRST_STEP = 0.01;
    private static final int DIGITS = 4;

    private final Model model;
    private final Predicate<Program> hasDesign;
    private final Effort effort;
    private final Settings settings = new Settings(
            1e-9, Workers.SERIAL, (bound, cost) -> !Thread.currentThread().isInterrupted());

    /** {@code hasDesign} looks for a design of a program with choices or signomials. */
    public Remedies(Model model, Predicate<Program> hasDesign, Effort effort) {
        this.model = model;
        this.hasDesign = hasDesign;
        this.effort = effort;
    }

    /** A trial must not call anything, so outside functions get no remedies. */
    public List<Remedy> find(Conflict conflict) {
        if (!model.program().extras(OutsideUse.class).isEmpty() || Double.isNaN(conflict.factor())) {
            return List.of();
        }
        Map<String, Double> influence = model.influence(
                conflict.ray(),
                Design.of(
                        model.program(), new double[model.program().variables().size()]));
        ToDoubleFunction<Quantity> slope = parameter -> influence.getOrDefault(parameter.name(), 0.0);
        return model.parameters().stream()
                .filter(parameter -> Math.abs(slope.applyAsDouble(parameter)) > 1e-6)
                .sorted(Comparator.comparingDouble(parameter -> -Math.abs(slope.applyAsDouble(parameter))))
                .limit(MOST_CANDIDATES)
                .flatMap(parameter ->
                        mend(parameter, -Math.log(conflict.factor()) / slope.applyAsDouble(parameter)).stream())
                .sorted(Comparator.comparingDouble(remedy ->
                        Math.abs(Math.log(remedy.value() / remedy.parameter().value()))))
                .toList();
    }

    /** Newton's method on the excess, in the parameter's logarithm. Each trial is a round number, rounded onwards. */
    private Optional<Remedy> mend(Quantity parameter, double firstStep) {
        double value = parameter.value();
        double step = firstStep;
        for (int trial = 0;
                trial < MOST_STEPS && step * firstStep > 0 && Math.abs(step) < FURTHEST && effort.allowsMore();
                trial++) {
            // A hair short of the step, so that an exact round answer is not rounded past.
            value = moved(value, step * (1 - 1e-9));
            Model changed = at(parameter, value).orElse(null);
            if (changed == null) {
                break;
            }
            Margin margin = new Kernel(LogProgram.of(changed.program()))
                    .margin(effort.metered(settings, changed.program().termCount()))
                    .orElse(null);
            if (margin == null) {
                break;
            } else if (!margin.infeasible()
                    && !(model.program().choices().isEmpty()
                            && model.program().extras(Extra.class).stream().allMatch(Exponential.class::isInstance))) {
                return bySearch(parameter, value, Math.signum(step));
            } else if (!margin.infeasible()) {
                // The margin knows only the start of each series.
                return changed.program().violation(margin.point()) <= Design.TOLERANCE
                        ? Optional.of(new Remedy(parameter, value))
                        : Optional.empty();
            }
            step = -margin.excess()
                    / changed.influence(Weights.of(margin.ray()), Design.of(changed.program(), margin.point()))
                            .getOrDefault(parameter.name(), 0.0);
        }
        return Optional.empty();
    }

    /** Choices and signomials may need more room than the relaxation does, or the step to it went too far. The step is doubled until they have it, and then bisected. */
    private Optional<Remedy> bySearch(Quantity parameter, double relaxed, double sign) {
        DoublePredicate suffices = step -> effort.allowsMore()
                && at(parameter, moved(relaxed, sign * step))
                        .map(Model::program)
                        .filter(this::searchFindsDesign)
                        .isPresent();
        double enough = DoubleStream.iterate(0, step -> step < FURTHEST, step -> Math.max(FIRST_STEP, 2 * step))
                .filter(suffices)
                .findFirst()
                .orElse(Double.NaN);
        double tooLittle =
                enough == 0 ? -Math.abs(Math.log(relaxed / parameter.value())) : enough == FIRST_STEP ? 0 : enough / 2;
        while (enough - tooLittle > 1e-3) {
            double middle = (tooLittle + enough) / 2;
            if (suffices.test(middle)) {
                enough = middle;
            } else {
                tooLittle = middle;
            }
        }
        return Double.isNaN(enough)
                ? Optional.empty()
                : Optional.of(new Remedy(parameter, moved(relaxed, sign * enough)));
    }

    private boolean searchFindsDesign(Program program) {
        effort.spendSolve(program.termCount());
        return hasDesign.test(program);
    }

    private static double moved(double value, double step) {
        return step == 0
                ? value
                : BigDecimal.valueOf(value * Math.exp(step))
                        .round(new MathContext(DIGITS, step > 0 ? RoundingMode.UP : RoundingMode.DOWN))
                        .doubleValue();
    }

    private Optional<Model> at(Quantity parameter, double value) {
        try {
            return Optional.of(model.with(List.of(new Quantity(parameter.name(), value, ""))));
        } catch (InputException | CancellationException noModel) {
            return Optional.empty();
        }
    }
}
