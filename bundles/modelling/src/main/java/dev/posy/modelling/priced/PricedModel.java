package dev.posy.modelling.priced;

import dev.posy.api.Bound;
import dev.posy.api.Design;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Quantity;
import dev.posy.api.Warning;
import dev.posy.api.Weights;
import dev.posy.api.check.Assessment;
import dev.posy.api.fit.Fit;
import dev.posy.api.model.Check;
import dev.posy.api.model.Comparison;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.model.Pick;
import dev.posy.api.model.Unsolvable;
import dev.posy.modelling.Place;
import dev.posy.modelling.assessed.Assessed;
import dev.posy.modelling.assessed.Point;
import dev.posy.modelling.assessed.Subject;
import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.expansion.Origins;
import dev.posy.modelling.judge.FittedLaws;
import dev.posy.modelling.judge.Verdict;
import dev.posy.modelling.reading.Reading;
import dev.posy.modelling.restated.Restating;
import dev.posy.modelling.translation.Translation;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Domain;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A translation at some values of its parameters. */
public final class PricedModel implements DetailedModel {
    private final Translation translation;

    /** The model before it was restated. */
    private final WrittenModel read;

    private final WrittenModel written;
    private final Origins origins;
    private final Overrides overrides;
    private final Judgement judgement;

    /** The value of each step of the tape. */
    private final double[] steps;

    private final Program program;

    private PricedModel(
            WrittenModel read, Translation translation, Overrides overrides, double[] steps, Program program) {
        this.read = read;
        this.translation = translation;
        this.overrides = overrides;
        this.steps = steps;
        written = translation.written;
        origins = translation.origins;
        judgement = new Judgement(written, origins, overrides.values());

        this.program = written.starts().isEmpty() ? program : program.withStart(startByIndex());
    }

    /**
     * Reads and translates a draft as it stands.
     *
     * @throws InputException if units do not match or the model is no program, with each place at fault
     */
    public static PricedModel of(Draft draft) {
        return of(draft, Overrides.NONE);
    }

    private static PricedModel of(Draft draft, Overrides overrides) {
        return of(draft, Reading.of(draft, overrides.settings()), overrides);
    }

    private static PricedModel of(Draft draft, WrittenModel read, Overrides overrides) {
        WrittenModel written = overrides.restating().change().apply(read);
        try {
            return of(read, Translation.of(draft, written, overrides.values()), overrides);
        } catch (InputException refused) {
            Supplier<PricedModel> standIn = () -> of(
                    read,
                    Translation.standIn(draft, written, overrides.values(), refused),
                    overrides.restated(Restating.AS_WRITTEN));
            if (overrides.restating().lenient()) {
                return standIn.get();
            }
            throw new Unsolvable(refused.faults(), standIn::get);
        }
    }

    private static PricedModel of(WrittenModel read, Translation translation, Overrides overrides) {
        return new PricedModel(read, translation, overrides, translation.tape.recorded(), translation.program);
    }

    /**
     * Another question about the same model, with what is set in this one.
     *
     * @param parameters a value for each that the restating adds
     * @throws Unsolvable if that has no translation
     */
    public PricedModel restated(Restating restating, Map<String, Double> parameters) {
        Overrides all = overrides.restated(restating).with(parameters);
        return restating.held().isEmpty() ? of(translation.draft, read, all) : of(translation.draft, all);
    }

    /**
     * A revision of this model's formulas, with what is set in it and a value for some parameters that the revision adds.
     *
     * @throws InputException if that has no translation
     */
    public PricedModel revised(WrittenModel other, Map<String, Double> parameters) {
        Overrides all = overrides.with(parameters);
        return of(read, Translation.of(translation.draft, other, all.values()), all);
    }

    /** The same for formulas that nobody has drafted. */
    public static PricedModel of(String name, WrittenModel written) {
        Draft draft = new Draft(name);
        draft.hasMenus = written.domains().values().stream().anyMatch(Domain::isTabular);
        return of(written, Translation.of(draft, written, Map.of()), Overrides.NONE);
    }

    /** Whether this is another question than its author's. */
    public boolean isRestated() {
        return !overrides.restating().equals(Restating.NONE);
    }

    /** Those of its outside functions, by their constraints. */
    public Map<Integer, WrittenModel.Requirement> inputLimits() {
        return origins.inputLimits;
    }

    /** The constraints of the program that stand for a requirement. */
    public List<Integer> constraintsOf(int requirement) {
        return origins.constraintsOf(requirement);
    }

    /** The same at other values of the parameters that its restating has added. */
    public PricedModel at(Map<String, Double> parameters) {
        Overrides all = overrides.with(parameters);
        return repriced(all).orElseGet(() -> of(translation.draft, read, all));
    }

    /** The formulas, and what is set in them. */
    public Subject subject() {
        return new Subject(translation.draft, written, overrides.values(), List.copyOf(origins.inputLimits.values()));
    }

    /** Why this is only a stand-in, if it is. */
    public List<Fault> obstacles() {
        return origins.obstacles;
    }

    /** What a design of the program says of the variables and of the outside functions. */
    public Point pointOf(Design design) {
        return judgement.pointOf(design);
    }

    private Map<Integer, Double> startByIndex() {
        Verdict constants = new Verdict(written, overrides.values(), variable -> 1, call -> OptionalDouble.empty());
        Map<Integer, Double> values = new HashMap<>();
        written.starts()
                .forEach((j, start) -> values.put(
                        j, constants.valueOf(start, written.variables().get(j).unit())));
        values.values().removeIf(start -> !(start > 0));
        return values;
    }

    @Override
    public Program program() {
        return program;
    }

    @Override
    public Model.Objective objective() {
        return new Model.Objective(written.maximize(), written.unit().toString());
    }

    @Override
    public List<Quantity> parameters() {
        return IntStream.range(0, translation.steps.length)
                .mapToObj(this::parameter)
                .toList();
    }

    @Override
    public List<Quantity> overrides() {
        return overrides.doubts().keySet().stream()
                .map(name -> overrides.texts().containsKey(name)
                        ? Quantity.text(name, overrides.texts().getOrDefault(name, ""))
                        : translation.positionOf(name) < 0
                                ? new Quantity(name, overrides.values().getOrDefault(name, 0.0), "")
                                : parameter(name))
                .toList();
    }

    private Quantity parameter(String name) {
        return parameter(translation.positionOf(name));
    }

    private Quantity parameter(int position) {
        Formula.Parameter parameter = written.parameters().get(position);
        return new Quantity(parameter.name, steps[translation.steps[position]], parameter.unit.toString());
    }

    @Override
    public boolean isDerived(String parameter) {
        int position = translation.positionOf(parameter);
        return position >= 0
                && written.parameters().get(position).isDerived()
                && !overrides.values().containsKey(parameter);
    }

    @Override
    public Quantity convert(Quantity setting, String unit) {
        Overrides.Target target = Overrides.Target.named(setting.name(), translation);
        if (setting.isText() || target.takesText()) {
            return new Quantity(target.name(), setting.value(), setting.unit());
        }
        Measure into = target.unit(unit);
        return new Quantity(
                target.name(),
                target.unit(setting.unit()).convert(setting.value(), into),
                unit.isBlank() ? into.toString() : unit);
    }

    @Override
    public Model with(List<Quantity> changes) {
        if (changes.isEmpty()) {
            return this;
        }
        Map<Boolean, List<Quantity>> byShaping = changes.stream()
                .collect(Collectors.partitioningBy(change ->
                        translation.draft.shaping.contains(Overrides.spelling(change.name(), translation.draft))));
        Overrides shape = overrides.with(byShaping.getOrDefault(true, List.of()), translation);
        if (byShaping.getOrDefault(true, List.of()).stream()
                .map(change -> Overrides.spelling(change.name(), translation.draft))
                .anyMatch(name -> translation.draft.texts.containsKey(name)
                        ? !Objects.equals(shape.texts().get(name), translation.draft.texts.get(name))
                        : !Objects.equals(
                                shape.values().get(name), parameter(name).value()))) {
            // The other changes may name what only the new shape has.
            return reshaped(shape).with(byShaping.getOrDefault(false, List.of()));
        }
        Overrides all = overrides.with(changes, translation);
        return repriced(all).orElseGet(() -> PricedModel.of(translation.draft, all));
    }

    private Model reshaped(Overrides all) {
        Place model = Place.named(translation.draft.name);
        Draft draft = Optional.ofNullable(translation.draft.redraft)
                .orElseThrow(() -> model.fault(
                        "cannot set a parameter that shapes the model, unless the model is built from a recipe"))
                .apply(all.settings());
        for (String name : all.doubts().keySet()) {
            if (!draft.canSet(name)) {
                throw model.fault("cannot set '" + name
                        + "': at the other values that are set, the model has no such parameter or variable");
            }
        }
        return PricedModel.of(draft, all);
    }

    private Optional<PricedModel> repriced(Overrides all) {
        return Repricing.of(translation, all.values())
                .filter(any -> all.texts().equals(overrides.texts()))
                .map(prices -> new PricedModel(read, translation, all, prices.steps(), prices.program()));
    }

    @Override
    public List<Quantity> variables(Design design) {
        return judgement.choices(design).variables();
    }

    @Override
    public List<Pick> picks(Design design) {
        return judgement.choices(design).picks();
    }

    @Override
    public Model without(Pick pick, Design design) {
        return pick.isOpen()
                ? without(pick.name(), judgement.choices(design).valueOf(pick))
                : DetailedModel.super.without(pick, design);
    }

    /** The same model, in which a discrete variable may not have a value. */
    public PricedModel without(String variable, double value) {
        return PricedModel.of(
                translation.draft, overrides.restated(overrides.restating().without(variable, value)));
    }

    @Override
    public Map<String, List<String>> options() {
        Map<String, List<String>> options = written.options();
        translation.draft.texts.keySet().forEach(name -> options.put(name, List.of()));
        return options;
    }

    @Override
    public List<Quantity> start() {
        return program.start().entrySet().stream()
                .map(start -> quantity(written.variables().get(start.getKey()), start.getValue()))
                .toList();
    }

    private static Quantity quantity(Formula.Unknown unknown, double value) {
        return new Quantity(unknown.name(), value, unknown.unit().toString());
    }

    @Override
    public List<Quantity> values(Design design) {
        return judgement.of(design).values(toldElsewhere -> {});
    }

    @Override
    public double cost(Design design) {
        return judgement.of(design).objective();
    }

    @Override
    public List<CostItem> costs(Design design) {
        return judgement.of(design).costs();
    }

    @Override
    public List<Check> checks(Design design) {
        return judgement.checks(design);
    }

    @Override
    public List<Comparison> comparisons(Design design) {
        List<Comparison> comparisons = new ArrayList<>(DetailedModel.super.comparisons(design));
        checks(design).forEach(check -> check.constraints().forEach(k -> comparisons.set(k, check.sides())));
        return comparisons;
    }

    @Override
    public Optional<String> objection(Design design) {
        Verdict verdict = judgement.of(design);
        return verdict.objection().or(() -> verdict.falseClaim(asWritten(design.cost())));
    }

    @Override
    public Optional<String> contradiction(Design design, Bound bound) {
        return judgement.of(design).falseProof(asWritten(design.cost()), asWritten(bound.value()));
    }

    @Override
    public List<Integer> narrowed() {
        return translation.narrowed();
    }

    @Override
    public Optional<Fault> refusal(Outcome outcome) {
        return translation.refusal(outcome);
    }

    @Override
    public Map<String, String> findings(Outcome outcome) {
        return outcome instanceof Outcome.Infeasible ? translation.shortfalls() : Map.of();
    }

    @Override
    public Map<String, Double> influence(Weights weights, Design design) {
        double[] derivatives = new double[steps.length];
        origins.differentiate(program, weights, design.logs(), derivatives);
        translation.tape.propagate(steps, derivatives);
        Map<String, Double> influence = new LinkedHashMap<>();
        for (int p = 0; p < translation.steps.length; p++) {
            int step = translation.steps[p];
            influence.put(written.parameters().get(p).name, 0 + derivatives[step] * steps[step]);
        }
        // A count changes in steps, and the terms change with it, so it has no slope.
        influence.keySet().removeAll(translation.draft.counts);
        return influence;
    }

    @Override
    public List<Warning> warnings() {
        return Stream.of(overrides.warnings(translation), translation.warnings)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Warning> warningsAt(Design design) {
        return assessed(design).warnings();
    }

    @Override
    public Optional<Assessment> assess(Design design) {
        return Optional.of(assessed(design));
    }

    private Assessed assessed(Design design) {
        return new Assessed(subject(), judgement.pointOf(design), judgement.of(design));
    }

    @Override
    public Map<String, Fit> fits() {
        return new FittedLaws(written).byName();
    }

    @Override
    public Map<String, String> uncertainties(Outcome.Optimal optimum) {
        return written.fitted().isEmpty() ? Map.of() : new FittedLaws(written).errors(sensitivities(optimum));
    }

    @Override
    public String text() {
        return translation.draft.text;
    }

    @Override
    public String placeOf(int constraint) {
        Place place = origins.places.get(constraint);
        return place.file().equals(program.constraints().get(constraint)) ? "" : place.toString();
    }

    @Override
    public boolean isHelper(int constraint) {
        return origins.helpers.get(constraint);
    }
}
