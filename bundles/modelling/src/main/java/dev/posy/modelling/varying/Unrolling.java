package dev.posy.modelling.varying;

import dev.posy.api.InputException;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.Variation;
import dev.posy.modelling.written.WrittenModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Turns a model's formulas into steps. What is certain stays one formula, and the rows and the calls around the rest are written out. */
public final class Unrolling {
    private final WrittenModel model;
    private final Map<String, Double> settings;
    private final Set<Integer> adjustable;
    private final List<Formula> scales;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Map<Formula.Shared, Integer> coordinates = new HashMap<>();
    private final Map<Formula.Shared, Integer> madeWithin = new HashMap<>();
    private final Map<Integer, Step> variables = new HashMap<>();
    private final Map<Formula.Shared, Step> known = new HashMap<>();

    /** The parameters whose ends are being unrolled, with their nominal values. */
    private final Map<Formula.Shared, Step> open = new HashMap<>();

    private final Map<Integer, Step> quantities = new HashMap<>();

    /**
     * Unrolls all that the formulas share.
     *
     * @param scales for each variation, the factor on how far it reaches from the nominal value
     * @throws InputException if something varies that cannot
     */
    public Unrolling(
            WrittenModel model,
            Map<String, Double> settings,
            Set<Integer> adjustable,
            CaseRows cases,
            List<Formula> scales) {
        this.model = model;
        this.settings = settings;
        this.adjustable = adjustable;
        this.scales = scales;
        cases.columns.forEach(name -> columns.put(name, columns.size()));
        for (Variation variation : model.variations()) {
            variation
                    .variable()
                    .filter(any -> variation.form() == Variation.Form.AMOUNT)
                    .ifPresent(made -> madeWithin.put(made.value(), coordinates.size()));
            coordinates.put(variation.parameter(), coordinates.size());
        }
        model.shared().forEach(this::shared);
    }

    public Step of(Formula formula) {
        return of(formula, List.of(), this::shared);
    }

    /** The step that has {@link Step.Role#QUANTITY} for a coordinate. */
    public Step quantity(int coordinate) {
        return Objects.requireNonNull(quantities.get(coordinate));
    }

    private Step of(Formula formula, List<Formula> cells, Function<Formula.Shared, Step> names) {
        if (formula instanceof Formula.Hole hole) {
            return of(cells.get(hole.column()), List.of(), names);
        } else if (formula instanceof Formula.Shared shared) {
            return names.apply(shared);
        } else if (formula instanceof Formula.Unknown unknown && adjustable.contains(unknown.index())) {
            return variables.computeIfAbsent(unknown.index(), unused -> Step.adjustable(unknown));
        } else if (formula instanceof Formula.Row row) {
            Step body = of(row.body(), row.operands(), names);
            return body.varies ? body : Step.certain(row);
        } else if (formula instanceof Formula.Call call) {
            return of(call.result(), cells, names);
        } else if (formula instanceof Formula.Applied applied) {
            return applied(
                    applied,
                    applied.operands().stream()
                            .map(operand -> of(operand, cells, names))
                            .toList());
        }
        return Step.certain(formula);
    }

    private static Step applied(Formula.Applied formula, List<Step> operands) {
        if (operands.stream().noneMatch(operand -> operand.varies)) {
            return Step.certain(Formula.of(
                    formula.operator(),
                    operands.stream().map(operand -> operand.formula).toList(),
                    formula.place()));
        } else if (formula.operator() == Operator.FIXED_POWER && operands.get(1).varies) {
            throw formula.place()
                    .fault(
                            "this exponent decides a unit, so it must be known exactly; divide the base by its unit first");
        }
        return Step.of(formula.operator(), operands, formula.place());
    }

    private Step shared(Formula.Shared shared) {
        Step step = known.get(shared);
        if (step == null && open.containsKey(shared)) {
            throw shared.place.fault("the range of '" + shared.name + "' rests on something that follows '"
                    + shared.name + "' in turn; give it ends of its own");
        } else if (step == null) {
            step = shared instanceof Formula.Parameter parameter ? parameter(parameter) : defined(shared);
            known.put(shared, step);
        }
        return step;
    }

    private Step defined(Formula.Shared shared) {
        List<Step> operands = shared.operands().stream().map(this::of).toList();
        if (operands.stream().noneMatch(operand -> operand.varies)) {
            return Step.certain(shared);
        } else if (shared instanceof Formula.Outside call) {
            throw call.place.fault("the outside function '" + call.function.name()
                    + "' cannot be called with what is uncertain or adjustable; fit a law to its values, and use that");
        }
        Step value = operands.get(0);
        return madeWithin.containsKey(shared)
                ? value.as(Step.Role.MADE, madeWithin.get(shared), shared.place)
                : value.role == Step.Role.NONE ? value.as(Step.Role.NAMED, -1, value.place) : value;
    }

    private Step parameter(Formula.Parameter parameter) {
        Step written = settings.containsKey(parameter.name) ? Step.ZERO : of(parameter.written);
        Step own = written.varies
                ? written.plus(Step.number(parameter.unit.offset()))
                        .times(Step.number(parameter.unit.factor()))
                        .as(Step.Role.NAMED, -1, parameter.place)
                : Step.certain(parameter);
        Step nominal = columns.containsKey(parameter.name) ? Step.column(columns.get(parameter.name), own) : own;
        Integer coordinate = coordinates.get(parameter);
        if (coordinate == null) {
            return nominal;
        }
        Variation variation = model.variations().get(coordinate);
        open.put(parameter, nominal);
        List<Step> values = variation.values().stream()
                .map(value -> of(value, List.of(), name -> name.equals(parameter) ? nominal : shared(name)))
                .toList();
        open.remove(parameter);
        // The ends stay when the nominal value is set, even beyond them.
        Step centre = values.size() == 2 && settings.containsKey(parameter.name)
                ? nominal.apply(Operator.MAX, values.get(0)).apply(Operator.MIN, values.get(1))
                : nominal;
        Step quantity = quantity(variation.form(), centre, values, coordinate)
                .as(Step.Role.QUANTITY, coordinate, variation.place());
        quantities.put(coordinate, quantity);
        return variation.form() == Variation.Form.SHARE || variation.form() == Variation.Form.LOGNORMAL
                ? nominal.times(quantity)
                : quantity;
    }

    private Step quantity(Variation.Form form, Step nominal, List<Step> values, int coordinate) {
        Step t = Step.coordinate(coordinate).times(Step.certain(scales.get(coordinate)));
        return switch (form) {
            case AMOUNT -> nominal.plus(t.times(values.get(0)));
            case SHARE -> Step.ONE.plus(t.times(values.get(0)));
            case LOGNORMAL -> t.times(values.get(0)).apply(Operator.EXP);
            case ENDS, UNIFORM ->
                Step.sum(List.of(
                        nominal,
                        t.apply(Operator.MAX, Step.ZERO).times(values.get(1).minus(nominal)),
                        t.apply(Operator.MIN, Step.ZERO).times(nominal.minus(values.get(0)))));
        };
    }
}
