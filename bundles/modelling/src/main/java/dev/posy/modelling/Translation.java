package dev.posy.modelling;

import dev.posy.api.Choice;
import dev.posy.api.Model;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import dev.posy.modelling.Tape.Scalar;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One translation of a draft into program A, with the tape that can re-price it. It does not change once made. */
final class Translation {
    /** A cost item's terms, in the program's variables and the objective's unit. */
    record Item(Draft.Item source, List<Term> terms) {}

    final Draft draft;
    final Map<String, Double> overrides;
    final Tape tape;
    final Map<String, Evaluator.Setting> parameters = new LinkedHashMap<>();
    final List<Item> items = new ArrayList<>();
    final List<Term> terms = new ArrayList<>();
    final List<ProgramEmitter.Origin> origins;
    final Unit unit;
    final Program program;

    Translation(Draft draft, Map<String, Double> overrides) {
        this.draft = draft;
        this.overrides = overrides;
        Algebra algebra = new Algebra();
        tape = algebra.tape;
        Evaluator evaluator = new Evaluator(algebra, overrides);
        ProgramBuilder builder = Program.builder(draft.name);
        ProgramEmitter emitter = new ProgramEmitter(algebra, builder);
        Faults faults = new Faults();

        draft.subsystems.keySet().forEach(builder::subsystem);
        Map<Unknown, Variable> variables = new LinkedHashMap<>();
        draft.unknowns.forEach((name, unknown) -> variables.put(unknown, builder.variable(name)));
        variables.forEach(evaluator::declare);
        draft.parameters.forEach(
                (name, parameter) -> faults.attempt(() -> parameters.put(name, evaluator.setting(parameter))));
        Map<Draft.Item, Evaluator.Value> costs = new LinkedHashMap<>();
        draft.items.forEach(item ->
                faults.attempt(() -> costs.put(item, evaluator.value(item.expression(), item.place()))));
        Unit written = Evaluator.unitOf(List.copyOf(costs.values()));
        unit = written.offset == 0 ? written.simplified() : Unit.of("K");
        costs.forEach((item, value) -> faults.attempt(() -> {
            Evaluator.requireAlike(
                    value,
                    unit,
                    item.place(),
                    "added to",
                    "the first cost item, at " + draft.items.get(0).place() + ", which");
            items.add(new Item(item, algebra.scaled(value.terms(), Scalar.of(1 / unit.factor))));
        }));
        if (items.size() == draft.items.size()) {
            faults.attempt(() -> emitObjective(algebra, emitter));
        }
        for (Draft.Requirement requirement : draft.requirements) {
            faults.attempt(() -> {
                Relation relation = requirement.relation();
                List<Evaluator.Value> sides = evaluator.alike(
                        List.of(relation.small(), relation.large()), requirement.place(), "compared with");
                emitter.require(requirement, sides.get(0).terms(), sides.get(1).terms());
            });
        }
        variables.forEach((unknown, variable) -> faults.attempt(() -> choiceOf(unknown, evaluator)
                .ifPresent(choice -> emitter.choose(variable, choice, Objects.requireNonNull(unknown.place)))));
        faults.throwIfAny();
        terms.addAll(emitter.costTerms);
        terms.addAll(emitter.limitTerms);
        origins = emitter.origins;
        program = builder.build();
    }

    Model model() {
        return new PricedModel(this, overrides, tape.recorded(), program);
    }

    private Optional<Choice> choiceOf(Unknown unknown, Evaluator evaluator) {
        if (unknown.catalogue.isEmpty()) {
            return unknown.whole ? Optional.of(Choice.wholeNumbers()) : Optional.empty();
        }
        List<Double> sizes = new ArrayList<>();
        for (Expression entry : unknown.catalogue) {
            Place place = Objects.requireNonNullElse(entry.place, Objects.requireNonNull(unknown.place));
            Evaluator.Value value = evaluator.value(entry, place);
            Evaluator.requireAlike(value, unknown.unit, place, "a choice for", "a variable that");
            double size = Algebra.asConstant(value.terms())
                    .filter(constant -> constant.step() < 0)
                    .map(constant -> constant.value() / unknown.unit.factor)
                    .orElse(0.0);
            // The way through the base units must not turn 90 into 90.00000000000001.
            size = size >= Double.MIN_NORMAL && Double.isFinite(size)
                    ? BigDecimal.valueOf(size).round(new MathContext(14)).doubleValue()
                    : 0;
            if (size == 0 || (unknown.whole && size != Math.rint(size))) {
                throw place.fault("a choice must be a positive " + (unknown.whole ? "whole " : "")
                        + "number, with no parameter or variable in it");
            }
            sizes.add(size);
        }
        return Optional.of(Choice.of(sizes));
    }

    private void emitObjective(Algebra algebra, ProgramEmitter emitter) {
        if (items.isEmpty()) {
            throw Place.named(draft.name).fault("the model has no cost, 'minimize' or 'maximize'");
        }
        Draft.Item first = items.get(0).source;
        List<Term> all = items.stream().flatMap(item -> item.terms.stream()).toList();
        if (draft.maximize && !all.isEmpty()) {
            boolean product = all.size() == 1 && algebra.isPositive(all);
            Term whole = product ? all.get(0) : algebra.compound(Term.Compound.Kind.SUM, List.of(all), first.place());
            emitter.cost(emitter.ratio(Term.of(Scalar.ONE), whole), first.scope(), first.name(), first.place());
        } else if (algebra.isPositive(all)) {
            items.forEach(item -> item.terms.forEach(
                    term -> emitter.cost(term, item.source.scope(), item.source.name(), item.source.place())));
        } else {
            // A rebate is fine if another item's like term outweighs it.
            List<Term> net = algebra.merged(all, first.place());
            if (!algebra.isPositive(net)) {
                Item culprit = items.stream()
                        .filter(item -> !algebra.isPositive(item.terms))
                        .findFirst()
                        .orElseThrow();
                throw culprit.source
                        .place()
                        .fault(
                                "a cost cannot have a negative term; leave a constant one out, or turn a benefit into a limit such as 'require benefit >= target'");
            }
            net.forEach(term -> emitter.cost(term, first.scope(), first.name(), first.place()));
        }
        if (emitter.costTerms.isEmpty()) {
            throw first.place().fault("the objective is zero whatever the design");
        }
    }
}
