package dev.posy.modelling.expansion;

import dev.posy.api.Choice;
import dev.posy.api.Constraint;
import dev.posy.api.InputException;
import dev.posy.api.Monomial;
import dev.posy.api.Posynomial;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import dev.posy.api.program.Exponential;
import dev.posy.api.program.OutsideUse;
import dev.posy.api.program.Reversed;
import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Tape;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Plain;
import dev.posy.modelling.algebra.Term.Power;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.OutsideDeclaration;
import dev.posy.modelling.written.Undefined;
import dev.posy.modelling.written.WrittenModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The program so far. It notes the origin of each term and each constraint that it is given. */
public final class Emitted {
    /** The variables of one call of an outside function. */
    public record Call(List<Term.Plain> inputs, Term.Plain value) {}

    /** A guard must outweigh this power of a term's variables, so a steeper term gets a power of it. */
    private static final double STEEP = 8;

    public final ProgramBuilder builder;

    private final Origins origins;
    private final Algebra algebra;
    private final Tape tape;
    private final Tables tables;
    private final Map<Formula.Outside, Call> calls = new HashMap<>();
    private int helperCount;
    private int statementStart;
    private @Nullable Supplier<InputException> narrowing;

    public Emitted(Algebra algebra, ProgramBuilder builder, Origins origins, Tables tables) {
        this.tables = tables;
        this.origins = origins;
        this.algebra = algebra;
        this.builder = builder;
        tape = algebra.tape;
    }

    public void narrow(Supplier<InputException> fault) {
        narrowing = narrowing == null ? fault : narrowing;
    }

    /** What to say if the present statement has no design, and asks more than was written. */
    public Optional<InputException> narrowing() {
        return Optional.ofNullable(narrowing).map(Supplier::get);
    }

    public void endStatement() {
        if (narrowing != null) {
            origins.narrowings.add(new Origins.Narrowing(statementStart, builder.constraintCount(), narrowing));
        }
        narrowing = null;
        statementStart = builder.constraintCount();
    }

    public Term.Plain newHelper(String kind, Target user) {
        helperCount++;
        return new Term.Plain(
                algebra.nextSymbol(),
                builder.helper("(" + kind + " " + helperCount + " in " + user.name() + ")"),
                user.subsystem());
    }

    /** A shared item that sums over subsystems leaves each of its terms with the subsystem that it is about. */
    public void cost(Term term, Target target) {
        Term plain = guarded(term, target);
        String owner = target.subsystem();
        boolean several = false;
        for (Power power : plain.powers()) {
            String other = ((Plain) power.symbol()).subsystem();
            several |= !owner.isEmpty() && !other.isEmpty() && !other.equals(owner);
            owner = owner.isEmpty() ? other : owner;
        }
        Monomial monomial = monomial(plain, target.place());
        if (several || owner.isEmpty()) {
            builder.cost(monomial);
        } else {
            builder.subsystem(owner).cost(monomial);
        }
        origins.costTerms.add(plain);
    }

    private Term guarded(Term term, Target target) {
        if (target.guard().powers().isEmpty()) {
            return tables.merged(term, target, this);
        }
        double steepness = term.powers().stream()
                .mapToDouble(power -> Math.abs(power.exponent().value()) / STEEP)
                .max()
                .orElse(0);
        return steepness <= 1
                ? tables.merged(algebra.times(term, target.guard()), target, this)
                : algebra.times(
                        tables.merged(term, target, this),
                        algebra.power(tables.merged(target.guard(), target, this), Scalar.of(steepness)));
    }

    /** Limits that have no parameters. */
    void between(Term.Plain variable, double least, double most, Target target) {
        constraint(List.of(algebra.ratio(Term.of(Scalar.of(least)), Term.of(variable))), false, target);
        constraint(List.of(algebra.ratio(Term.of(variable), Term.of(Scalar.of(most)))), false, target);
    }

    /** The builder adds a constraint for each end of a choice, and those have no parameters. */
    public void choose(Variable variable, Choice choice, Place place) {
        builder.choose(variable, choice);
        while (origins.places.size() < builder.constraintCount()) {
            origins.limitTerms.add(Term.ONE);
            origins.constraint(place, true);
        }
    }

    /** A sum that is exactly 1. */
    public void reversed(List<Term> terms, int helper, Target target) {
        if (!target.guard().powers().isEmpty() || terms.stream().anyMatch(Term::isSwitched)) {
            algebra.giveUp();
        }
        constraint(terms, false, target);
        builder.add(new Reversed(builder.constraintCount() - 1, helper));
    }

    /** Each input is a helper, which is still to be tied to its argument. The author sees its limits, which are in pairs, as constraints. */
    public Call outside(Formula.Outside written, List<Term> limits, Target user) {
        Call known = calls.get(written);
        if (known != null) {
            return known;
        }
        OutsideDeclaration function = written.function;
        List<Term.Plain> inputs =
                function.inputs().stream().map(input -> newHelper(input, user)).toList();
        int firstLimit = builder.constraintCount();
        for (int j = 0; j < inputs.size(); j++) {
            String name = (user.subsystem().isEmpty() ? "" : user.subsystem() + ".") + function.name() + "."
                    + function.inputs().get(j);
            List<Formula> operands = written.operands().subList(3 * j, 3 * j + 3);
            Measure unit = function.units().get(j);
            Term input = Term.of(inputs.get(j));
            limit(
                    algebra.ratio(limits.get(2 * j), input),
                    new WrittenModel.Requirement(
                            user.subsystem(),
                            name + ".min",
                            operands.get(1),
                            operands.get(0),
                            WrittenModel.Sense.AT_MOST,
                            unit,
                            user.when(),
                            written.place));
            limit(
                    algebra.ratio(input, limits.get(2 * j + 1)),
                    new WrittenModel.Requirement(
                            user.subsystem(),
                            name + ".max",
                            operands.get(0),
                            operands.get(2),
                            WrittenModel.Sense.AT_MOST,
                            unit,
                            user.when(),
                            written.place));
        }
        Call call = new Call(inputs, newHelper(function.name(), user));
        calls.put(written, call);
        origins.calls.put(written, call.value.variable().index());
        builder.add(new OutsideUse(
                function.signature(),
                inputs.stream().map(input -> input.variable().index()).toList(),
                call.value.variable().index(),
                firstLimit));
        return call;
    }

    private void limit(Term term, WrittenModel.Requirement limit) {
        origins.inputLimits.put(builder.constraintCount(), limit);
        constraint(List.of(term), false, new Target(limit.subsystem(), limit.name(), limit.place(), false));
    }

    /** exp(u) ≤ v. The builder writes out the start of the series, which has no parameters. */
    public void exponential(Term.Plain u, boolean lessOne, Term.Plain v, Target target) {
        if (target.subsystem().isEmpty()) {
            builder.requireExponential(target.name(), u.variable(), lessOne, v.variable());
        } else {
            builder.subsystem(target.subsystem())
                    .requireExponential(target.name(), u.variable(), lessOne, v.variable());
        }
        for (int k = lessOne ? 1 : 0; k <= Exponential.DEGREE; k++) {
            origins.limitTerms.add(Term.ONE);
        }
        origins.constraint(target.place(), target.helper());
    }

    public void constraint(List<Term> given, boolean equality, Target target) {
        if (equality && (!target.guard().powers().isEmpty() || given.get(0).isSwitched())) {
            // A guard takes a side away, and an equality has two.
            constraint(given, false, target);
            constraint(List.of(algebra.power(given.get(0), Scalar.MINUS_ONE)), false, target.helperAt(target.place()));
            return;
        }
        List<Term> terms = tables.isEmpty()
                ? given
                : given.stream().map(term -> guarded(term, target)).toList();
        Monomial[] monomials = new Monomial[terms.size()];
        Arrays.setAll(monomials, t -> monomial(terms.get(t), target.place()));
        Constraint constraint =
                new Constraint(monomials.length == 1 ? monomials[0] : Posynomial.of(List.of(monomials)), equality);
        if (target.subsystem().isEmpty()) {
            builder.require(target.name(), constraint);
        } else {
            builder.subsystem(target.subsystem()).require(target.name(), constraint);
        }
        terms.forEach(origins.limitTerms::add);
        origins.constraint(target.place(), target.helper());
    }

    private Monomial monomial(Term term, Place place) {
        Variable[] variables = new Variable[term.powers().size()];
        double[] exponents = new double[variables.length];
        for (int p = 0; p < variables.length; p++) {
            variables[p] = ((Plain) term.powers().get(p).symbol()).variable();
            exponents[p] = tape.fixed(term.powers().get(p).exponent());
        }
        tape.sign(term.coefficient());
        try {
            return Monomial.of(term.coefficient().value(), variables, exponents);
        } catch (IllegalArgumentException outOfRange) {
            throw Undefined.outOfRange(place);
        }
    }
}
