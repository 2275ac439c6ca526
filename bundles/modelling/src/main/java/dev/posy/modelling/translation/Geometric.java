package dev.posy.modelling.translation;

import dev.posy.api.Choice;
import dev.posy.api.InputException;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import dev.posy.api.factorable.Allowed;
import dev.posy.api.program.Reversed;
import dev.posy.modelling.Faults;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.BeyondLogarithms;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.ambiguity.Doubts;
import dev.posy.modelling.bridge.Bridges;
import dev.posy.modelling.bridge.Domains;
import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.draft.Node;
import dev.posy.modelling.expansion.Emitted;
import dev.posy.modelling.expansion.Expander;
import dev.posy.modelling.expansion.Input;
import dev.posy.modelling.expansion.Misuse;
import dev.posy.modelling.expansion.Origins;
import dev.posy.modelling.expansion.SignProver;
import dev.posy.modelling.expansion.Target;
import dev.posy.modelling.signs.Vanishing;
import dev.posy.modelling.written.Domain;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;

/** One try at stating a model in logarithms, as a program with its extras. */
final class Geometric {
    /** About so many steps of the tape go with each parameter and each let. */
    private static final int STEPS_OF_A_NAME = 4;

    /** A variable with more steps than this is a multiple of a whole number, and not a list. */
    private static final int LONGEST_LIST = 10_000;

    private final Input input;
    private final WrittenModel written;
    private final Algebra algebra;
    private final Origins origins = new Origins();
    private final Doubts doubts = new Doubts();
    private final List<Variable> variables;
    private final Domains domains;
    private final Expander expander;
    private final Emitted out;
    private final ProgramEmitter emitter;
    private final Objective objective;
    private final Linearity linearity;
    private final boolean watched;
    private final Vanishing vanishing;
    private final Program program;

    /**
     * The model as a program.
     *
     * @param mayBeZero the variables that may be
     * @throws BeyondLogarithms if it has to be given as formulas
     */
    static Translation of(Input input, Set<Integer> mayBeZero) {
        Geometric whole;
        try {
            whole = attempt(
                    input.with(Set.of(), mayBeZero.isEmpty() ? Expander.Leeway.NONE : Expander.Leeway.ZEROS),
                    mayBeZero);
        } catch (InputException refused) {
            // A number for each row may have any sign, so only the form of the rest decides what needs signomials.
            if (input.draft().hasMenus && (input.model().signomials() || hasSoundForm(input))) {
                throw new BeyondLogarithms();
            }
            throw refused;
        }
        Set<Integer> zeros = whole.vanishing.zeros().orElseThrow(BeyondLogarithms::new);
        Geometric last;
        try {
            last = zeros.isEmpty() ? whole : attempt(input.with(zeros, Expander.Leeway.NONE), Set.of());
        } catch (InputException onlyAtZero) {
            throw new BeyondLogarithms();
        }
        whole.vanishing.narrowed.forEach(r -> last.origins.narrow(
                r, () -> last.written.requirements().get(r).place().fault(Misuse.ONLY_POSITIVE_AIM)));
        return last.finished();
    }

    private static boolean hasSoundForm(Input input) {
        try {
            attempt(input.with(Set.of(), Expander.Leeway.CHOICES), Set.of());
            return true;
        } catch (InputException refused) {
            return false;
        }
    }

    private static Geometric attempt(Input input, Set<Integer> mayBeZero) {
        List<Formula.Shared> shared = new ArrayList<>();
        try {
            return new Geometric(input.sharing(shared::add), mayBeZero);
        } catch (InputException refused) {
            if (shared.isEmpty()) {
                throw refused;
            }
            // A helper hides the terms of its sum, and the model may count on one of them to cancel.
            return new Geometric(input.sharing(sum -> false), mayBeZero);
        }
    }

    private Geometric(Input input, Set<Integer> mayBeZero) {
        this.input = input;
        written = input.model();
        Draft draft = input.draft();
        algebra = new Algebra(written.signomials());
        algebra.tape.reserve(STEPS_OF_A_NAME * written.shared().size());
        ProgramBuilder builder = Program.builder(draft.name);
        draft.subsystems.forEach(builder::subsystem);
        variables = written.variables().stream()
                .map(unknown -> !isTheAuthors(unknown, draft)
                                || written.domainOf(unknown.index()).isTabular()
                                || input.zeros().contains(unknown.index())
                        ? builder.helper(unknown.name())
                        : builder.variable(unknown.name()))
                .toList();
        domains = new Domains(algebra, doubts);
        Bridges bridges = new Bridges(algebra, domains);
        SignProver prover = new SignProver(input, variables, algebra.tape);
        expander = new Expander(input, variables, algebra, domains, prover);
        out = new Emitted(algebra, builder, origins, expander.tables);
        emitter = new ProgramEmitter(algebra, bridges, domains, out, prover, input);
        objective = new Objective(draft, algebra, bridges, emitter, expander.tables);
        linearity = new Linearity(written);
        vanishing = new Vanishing(written, mayBeZero);
        watched = written.signomials() || draft.hasMenus || !mayBeZero.isEmpty();
        if (input.leeway() == Expander.Leeway.CHOICES) {
            algebra.giveUp();
        }
        emitStatements();
        written.domains().forEach(this::emitDomain);
        expander.tables.finish(out, origins, variables);
        program = builder.build();
        origins.finish();
    }

    /** A restated model may have others, such as one copy of an adjustable variable for each case. */
    private static boolean isTheAuthors(Formula.Unknown unknown, Draft draft) {
        return draft.named(unknown.name()) instanceof Node.Variable;
    }

    private void emitStatements() {
        Faults faults = new Faults();
        List<WrittenModel.Requirement> requirements = written.requirements();
        BitSet filters = new BitSet();
        for (int r = 0; !expander.tables.isEmpty() && r < requirements.size(); r++) {
            int own = r;
            attempt(requirements.get(r), () -> filters.set(own, expander.tables.filter(requirements.get(own))), faults);
        }
        objective.emit(written, expander, this::watch, faults);
        domains.forget();
        out.endStatement();
        for (int r = 0; r < requirements.size(); r++) {
            int own = r;
            origins.beginRequirement();
            if (!filters.get(r)) {
                attempt(requirements.get(r), () -> emit(own), faults);
            }
        }
        origins.beginRequirement();
        faults.throwIfAny();
    }

    private void attempt(WrittenModel.Requirement requirement, Runnable step, Faults faults) {
        try {
            step.run();
        } catch (InputException fault) {
            faults.add(input.draft().traced(fault, requirement.name()));
            domains.forget();
            out.endStatement();
        }
    }

    private void watch(WrittenModel.Item item, List<Term> terms) {
        if (watched) {
            terms.forEach(linearity::note);
            Inequality sides = algebra.bySign(terms, List.of());
            if (written.maximize() && !algebra.signomials) {
                vanishing.aim(sides.reversed());
            } else {
                vanishing.cost(item.when(), written.maximize() ? sides.reversed() : sides);
            }
        }
    }

    private void emit(int r) {
        WrittenModel.Requirement requirement = written.requirements().get(r);
        expander.condition(requirement.when()).ifPresent(condition -> {
            Inequality sides = expander.sides(requirement);
            if (watched) {
                sides.terms().forEach(linearity::note);
                vanishing.require(r, algebra.bySign(sides.small(), sides.large()));
            }
            emitter.require(requirement, condition, sides);
        });
    }

    /** Only the values above zero, since a variable that is zero has been left out. */
    private void emitDomain(int j, Domain domain) {
        Allowed allowed = domain.allowed();
        Formula.Unknown unknown = written.variables().get(j);
        if (!domain.isPositive() || allowed.step() > 0) {
            algebra.tape.freeze();
        }
        double first = allowed.floor(0) == 0 ? allowed.after(0) : allowed.ceiling(0);
        if (input.zeros().contains(j)) {
            origins.values.put(j, design -> 0);
        } else if (domain.isTabular() || !allowed.isDiscrete()) {
            return;
        } else if (first == Double.POSITIVE_INFINITY) {
            algebra.giveUp();
        } else if (allowed.step() == 0 || (allowed.most() - first) / allowed.step() < LONGEST_LIST) {
            out.choose(
                    variables.get(j),
                    Choice.of(DoubleStream.iterate(first, Double::isFinite, allowed::after)
                            .map(allowed::written)
                            .boxed()
                            .toList()),
                    unknown.place());
        } else if (allowed.step() == 1 && first == Math.rint(first)) {
            out.choose(variables.get(j), Choice.wholeNumbers(), unknown.place());
        } else if (Math.abs(Math.IEEEremainder(first, allowed.step())) <= 1e-9 * allowed.step()) {
            Target target = new Target(unknown.subsystem(), unknown.name() + ".step", unknown.place(), true);
            Term.Plain count = out.newHelper("steps", target);
            Term whole = algebra.times(Term.of(Scalar.of(allowed.step())), Term.of(count));
            out.constraint(
                    List.of(algebra.ratio(Term.of(new Term.Plain(j, variables.get(j), unknown.subsystem())), whole)),
                    true,
                    target);
            out.choose(count.variable(), Choice.wholeNumbers(), unknown.place());
            origins.values.put(j, design -> allowed.written(design.value(j)));
        } else {
            algebra.giveUp();
        }
    }

    private Translation finished() {
        boolean mixed = !program.extras(Reversed.class).isEmpty() && expander.tables.hasColumns();
        if (!algebra.isExact() || mixed || linearity.isBetterAsFormulas(program)) {
            throw new BeyondLogarithms();
        }
        return new Translation(input, expander, algebra.tape, program, origins, doubts.warnings());
    }
}
