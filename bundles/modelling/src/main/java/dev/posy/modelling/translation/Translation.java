package dev.posy.modelling.translation;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import dev.posy.api.Warning;
import dev.posy.modelling.Faults;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Tape;
import dev.posy.modelling.ambiguity.Doubts;
import dev.posy.modelling.bridge.Bridges;
import dev.posy.modelling.bridge.Domains;
import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.draft.Node;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One translation of a draft into a program, with the tape that can re-price it. It does not change once made. */
public final class Translation {
    /** About so many steps of the tape go with each parameter and each let. */
    private static final int STEPS_OF_A_NAME = 4;

    public final Draft draft;
    public final WrittenModel written;
    public final Tape tape;
    public final Program program;
    public final Origins origins = new Origins();
    public final List<Warning> warnings;

    /** The step of the tape that has each parameter, in the order of the model's. */
    public final int[] steps;

    /** The limits that allow zero, by their variables' indices. */
    private final Map<Integer, WrittenModel.Requirement> allowingZero;

    /**
     * Translates a model that has been read from a draft. {@code overrides} are new values for its parameters, in their own units.
     *
     * @throws InputException if the model is no program, with each place at fault
     */
    public static Translation of(Draft draft, WrittenModel written, Map<String, Double> overrides) {
        List<Formula.Shared> shared = new ArrayList<>();
        try {
            return new Translation(new Expander.Input(draft, written, overrides, shared::add));
        } catch (InputException refused) {
            if (shared.isEmpty()) {
                throw refused;
            }
            // A helper hides the terms of its sum, and the model may count on one of them to cancel.
            return new Translation(new Expander.Input(draft, written, overrides, sum -> false));
        }
    }

    private Translation(Expander.Input input) {
        draft = input.draft();
        written = input.model();
        Algebra algebra = new Algebra(draft.signomials);
        tape = algebra.tape;
        tape.reserve(STEPS_OF_A_NAME * written.shared().size());
        ProgramBuilder builder = Program.builder(draft.name);
        draft.subsystems.forEach(builder::subsystem);
        List<Variable> variables = written.variables().stream()
                .map(unknown -> builder.variable(unknown.name()))
                .toList();

        Doubts doubts = new Doubts();
        Domains domains = new Domains(algebra, doubts);
        Bridges bridges = new Bridges(algebra, domains);
        SignProver prover = new SignProver(input, variables, tape);
        Expander expander = new Expander(input, variables, algebra, domains, prover);
        Emitted out = new Emitted(algebra, builder, origins);
        ProgramEmitter emitter = new ProgramEmitter(algebra, bridges, domains, out, prover);
        LowerLimits limits = new LowerLimits(written, expander, algebra);
        allowingZero = limits.allowingZero();

        Faults faults = new Faults();
        limits.check(faults);
        faults.throwIfAny();
        new Objective(draft, algebra, bridges, emitter).emit(written, expander, faults);
        domains.forget();
        out.endStatement();
        for (WrittenModel.Requirement requirement : written.requirements()) {
            origins.beginRequirement();
            try {
                Inequality sides = expander.sides(requirement);
                limits.check(sides, requirement.isEquality()).ifPresent(out::narrow);
                emitter.require(requirement, sides);
            } catch (InputException fault) {
                faults.add(draft.traced(fault, requirement.name()));
                domains.forget();
                out.endStatement();
            }
        }
        origins.beginRequirement();
        faults.throwIfAny();
        written.choices()
                .forEach((j, choice) -> out.choose(
                        variables.get(j), choice, written.variables().get(j).place()));
        steps = written.parameters().stream()
                .mapToInt(parameter -> expander.setting(parameter).step())
                .toArray();
        warnings = Stream.of(written.warnings(), doubts.warnings(), draft.warnings)
                .flatMap(List::stream)
                .toList();
        program = builder.build();
        origins.finish();
    }

    /** The constraints of the program that may ask more than the model does. */
    public List<Integer> narrowed() {
        return origins.narrowings.stream()
                .flatMapToInt(Origins.Narrowing::constraints)
                .boxed()
                .toList();
    }

    /** Where the program may be infeasible or unbounded only because it asks more than the model does. */
    public Optional<Fault> refusal(Outcome outcome) {
        if (outcome instanceof Outcome.Infeasible proof) {
            return origins.blamedBy(proof.ray(), program);
        }
        return outcome instanceof Outcome.Unbounded unbounded
                ? LowerLimits.reachedBy(unbounded.direction(), program, allowingZero)
                : Optional.empty();
    }

    /** A parameter's position among the model's, or −1. A variable that is fixed is one. */
    public int positionOf(String name) {
        if (draft.named(name) instanceof Node.Parameter parameter) {
            return parameter.position;
        }
        return IntStream.range(draft.parameters.size(), steps.length)
                .filter(p -> written.parameters().get(p).name.equals(name))
                .findFirst()
                .orElse(-1);
    }
}
