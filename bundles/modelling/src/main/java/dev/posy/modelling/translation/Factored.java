package dev.posy.modelling.translation;

import dev.posy.api.InputException;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import dev.posy.api.factorable.Allowed;
import dev.posy.api.factorable.Formulas;
import dev.posy.api.program.Factorable;
import dev.posy.api.program.SignedCost;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Step;
import dev.posy.modelling.expansion.Emitted;
import dev.posy.modelling.expansion.Expander;
import dev.posy.modelling.expansion.Input;
import dev.posy.modelling.expansion.Misuse;
import dev.posy.modelling.expansion.Origins;
import dev.posy.modelling.expansion.Target;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** States a model as {@link Factorable} formulas. Its program has a constraint that always holds for each requirement, to carry its name and its weight. */
final class Factored implements Factoriser.Host {
    private static final List<Term> PLACEHOLDER = List.of(Term.of(Scalar.of(0.5)));

    private final Input input;
    private final WrittenModel written;
    private final Algebra algebra = new Algebra(false);
    private final Origins origins = new Origins();
    private final Expander constants;
    private final Emitted out;
    private final Steps steps = new Steps(algebra.tape);
    private final Factoriser factoriser;
    private final List<Formulas.Unknown> unknowns = new ArrayList<>();
    private final List<Formulas.Requirement> requirements = new ArrayList<>();
    private final Map<Term.Plain, Step> helpers = new HashMap<>();
    private final Map<Step, Place> calls = new LinkedHashMap<>();

    /** What the limits so far allow each variable of a subsystem that may not be built. */
    private final Map<Integer, Interval> ranges = new HashMap<>();

    private Target target;

    static Translation of(Input input) {
        return new Factored(input).translate();
    }

    private Factored(Input input) {
        this.input = input;
        written = input.model();
        algebra.tape.freeze();
        constants = Expander.ofConstants(input, algebra);
        ProgramBuilder builder = Program.builder(input.draft().name);
        out = new Emitted(algebra, builder, origins, constants.tables);
        target = new Target("", "cost", Place.named(input.draft().name), true);
        for (Formula.Unknown unknown : written.variables()) {
            Allowed allowed = written.domainOf(unknown.index()).allowed();
            Formula start = written.starts().get(unknown.index());
            add(
                    builder.variable(unknown.name()),
                    allowed,
                    start == null
                            ? Double.NaN
                            : constants.valueOf(start) / unknown.unit().factor());
            origins.values.put(
                    unknown.index(),
                    design -> allowed.written(Factorable.valueOf(Math.log(design.value(unknown.index())))));
        }
        factoriser = new Factoriser(input, constants, algebra, steps, List.copyOf(steps.symbols), this);
    }

    private Step add(Variable variable, Allowed allowed, double start) {
        Step step = steps.variable(allowed);
        unknowns.add(new Formulas.Unknown(variable.index(), step.number(), allowed, start));
        return step;
    }

    private Translation translate() {
        if (written.items().isEmpty()) {
            throw Objective.missing(input.draft());
        }
        Faults faults = new Faults();
        List<Term> cost = new ArrayList<>();
        for (WrittenModel.Item item : written.items()) {
            attempt(
                    new Target("", item.fullName(), item.place(), true),
                    item.when(),
                    guard -> cost.addAll(
                            factoriser.product(guard, factoriser.terms(item.formula(), guard), item.place())),
                    faults);
        }
        Place first = written.items().get(0).place();
        int objective = steps.sum(
                        algebra.scaled(
                                algebra.merged(cost, first),
                                Scalar.of((written.maximize() ? -1 : 1)
                                        / written.unit().factor())),
                        true,
                        first)
                .number();
        for (WrittenModel.Requirement requirement : written.requirements()) {
            origins.beginRequirement();
            attempt(
                    new Target("", requirement.name(), requirement.place(), false),
                    requirement.when(),
                    guard -> emit(requirement, guard),
                    faults);
        }
        origins.beginRequirement();
        faults.throwIfAny();

        Formulas formulas = new Formulas(List.copyOf(steps.operations), unknowns, requirements, objective, kinks());
        boolean[] harmful = formulas.harmful(s -> steps.symbols.get(s).range().least() >= 0 ? 1 : 0);
        calls.forEach((value, place) -> {
            if (!harmful[value.number()]) {
                throw Misuse.outsideAsGain(place);
            }
        });
        Term.Plain g = out.newHelper("objective", target);
        out.cost(
                algebra.times(Term.of(Scalar.of(written.maximize() ? 1 / SignedCost.EPSILON : 1)), Term.of(g)),
                new Target("", "cost", first, true));
        out.builder.add(new Factorable(formulas, g.variable().index(), written.signomials()));
        origins.numbers = steps.numbers;
        origins.finish();
        return new Translation(input, constants, algebra.tape, out.builder.build(), origins, List.of());
    }

    /** The work is given the statement's condition, unless that never holds. */
    private void attempt(Target statement, Formula when, Consumer<List<Term>> work, Faults faults) {
        target = statement.under(when, Term.ONE);
        try {
            Optional.of(factoriser.terms(when, Factoriser.ALWAYS))
                    .filter(guard -> !guard.isEmpty())
                    .ifPresent(work);
        } catch (InputException fault) {
            faults.add(input.draft().traced(fault, statement.name()));
        }
    }

    private void emit(WrittenModel.Requirement requirement, List<Term> guard) {
        List<Term> excess = algebra.sum(
                factoriser.terms(requirement.small(), guard),
                algebra.negated(factoriser.terms(requirement.large(), guard)),
                target.place());
        add(excess, requirement.isEquality(), isHarmlessLimit(requirement, excess) ? Factoriser.ALWAYS : guard, target);
    }

    /** A variable that is not in use may as well keep its limits, which a relaxation needs, unless they leave it no value. */
    private boolean isHarmlessLimit(WrittenModel.Requirement requirement, List<Term> excess) {
        List<Term> varying =
                excess.stream().filter(term -> !term.powers().isEmpty()).toList();
        Term.Power power = varying.size() == 1 && varying.get(0).powers().size() == 1
                ? varying.get(0).powers().get(0)
                : null;
        int j = power == null ? Integer.MAX_VALUE : power.symbol().number();
        if (power == null
                || j >= written.variables().size()
                || !power.exponent().equals(Scalar.ONE)
                || requirement.when().isConstant()
                || !written.applies(requirement.when(), j)) {
            return false;
        }
        double slope = varying.get(0).coefficient().value();
        double end = -excess.stream()
                        .filter(term -> term.powers().isEmpty())
                        .mapToDouble(term -> term.coefficient().value())
                        .sum()
                / slope;
        Allowed allowed = written.domainOf(j).allowed();
        Interval left = ranges.getOrDefault(j, Interval.ALL)
                .meet(new Interval(
                        slope < 0 || requirement.isEquality() ? end : Double.NEGATIVE_INFINITY,
                        slope > 0 || requirement.isEquality() ? end : Double.POSITIVE_INFINITY));
        boolean harmless = allowed.ceiling(left.least()) <= left.most();
        if (harmless) {
            ranges.put(j, left);
        }
        return harmless;
    }

    private void add(List<Term> atMostZero, boolean equality, List<Term> guard, Target named) {
        int when = guard.equals(Factoriser.ALWAYS)
                ? Formulas.Requirement.ALWAYS
                : steps.of(guard, named.place()).number();
        requirements.add(new Formulas.Requirement(
                steps.sum(atMostZero, true, named.place()).number(), equality, when, out.builder.constraintCount()));
        out.constraint(PLACEHOLDER, false, named);
    }

    private Map<Integer, Integer> kinks() {
        Map<Integer, Integer> kinks = new TreeMap<>();
        for (int s = 0; s < steps.operations.size(); s++) {
            if (steps.operations.get(s).isKinked()) {
                kinks.put(s, out.builder.constraintCount());
                out.constraint(PLACEHOLDER, false, new Target("", "(kink)", target.place(), true));
            }
        }
        return kinks;
    }

    @Override
    public Step helper(String kind) {
        return stepOf(out.newHelper(kind, target));
    }

    private Step stepOf(Term.Plain helper) {
        return helpers.computeIfAbsent(helper, unused -> add(helper.variable(), Allowed.POSITIVE, Double.NaN));
    }

    @Override
    public void require(List<Term> atMostZero, boolean equality, List<Term> guard, Place place) {
        add(atMostZero, equality, guard, target.helperAt(place));
    }

    @Override
    public Step call(Formula.Outside call, List<List<Term>> arguments, List<Term> guard) {
        List<Term> limits = new ArrayList<>();
        for (int p = 0; p < call.operands().size(); p++) {
            if (p % 3 > 0) {
                limits.add(constants.inputOf(call, p));
            }
        }
        Emitted.Call variables = out.outside(call, limits, target);
        for (int j = 0; j < arguments.size(); j++) {
            require(
                    algebra.sum(
                            arguments.get(j),
                            algebra.negated(
                                    List.of(Term.of(stepOf(variables.inputs().get(j))))),
                            call.place),
                    true,
                    guard,
                    call.place);
        }
        calls.put(stepOf(variables.value()), call.place);
        return stepOf(variables.value());
    }
}
