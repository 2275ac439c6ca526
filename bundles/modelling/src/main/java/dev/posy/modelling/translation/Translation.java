package dev.posy.modelling.translation;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Warning;
import dev.posy.api.program.Extra;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.BeyondLogarithms;
import dev.posy.modelling.algebra.Tape;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.draft.Node;
import dev.posy.modelling.expansion.Emitted;
import dev.posy.modelling.expansion.Expander;
import dev.posy.modelling.expansion.Input;
import dev.posy.modelling.expansion.Misuse;
import dev.posy.modelling.expansion.Origins;
import dev.posy.modelling.expansion.Shortfalls;
import dev.posy.modelling.expansion.Target;
import dev.posy.modelling.signs.Signs;
import dev.posy.modelling.written.WrittenModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One translation of a draft into a program, with the tape that can re-price it. It does not change once made. */
public final class Translation {

    public final Draft draft;
    public final WrittenModel written;
    public final Tape tape;
    public final Program program;
    public final Origins origins;
    public final List<Warning> warnings;

    /** The step of the tape that has each parameter, in the order of the model's. */
    public final int[] steps;

    private final Input input;

    /**
     * Translates a model that has been read from a draft. {@code overrides} are new values for its parameters, in their own units.
     *
     * @throws InputException if the model is no program, with each place at fault
     */
    public static Translation of(Draft draft, WrittenModel written, Map<String, Double> overrides) {
        Input input = new Input(draft, written, overrides, sum -> false, Set.of(), Expander.Leeway.NONE);
        Signs signs = signsOf(input);
        if (!written.signomials()) {
            Faults faults = new Faults();
            signs.negative().stream()
                    .map(written.variables()::get)
                    .forEach(unknown -> faults.add(Misuse.belowZero(unknown, written)));
            faults.throwIfAny();
        }
        try {
            return signs.negative().isEmpty() ? Geometric.of(input, signs.zero()) : Factored.of(input);
        } catch (BeyondLogarithms beyond) {
            return Factored.of(input);
        }
    }

    /** A stand-in for a model that cannot be translated. It has the parameters and the variables, and a condition that no design meets. */
    public static Translation standIn(
            Draft draft, WrittenModel written, Map<String, Double> overrides, InputException refusal) {
        Input input = new Input(draft, written, overrides, sum -> false, Set.of(), Expander.Leeway.NONE);
        Algebra algebra = new Algebra(false);
        algebra.tape.freeze();
        Expander constants = Expander.ofConstants(input, algebra);
        Origins origins = new Origins();
        origins.obstacles = refusal.faults();
        ProgramBuilder builder = Program.builder(draft.name);
        written.variables().forEach(unknown -> builder.variable(unknown.name()));
        new Emitted(algebra, builder, origins, constants.tables)
                .cost(Term.ONE, new Target("", "cost", Place.named(draft.name), true));
        builder.add((Extra) (program, logs) -> Double.POSITIVE_INFINITY);
        IntStream.rangeClosed(0, written.requirements().size()).forEach(any -> origins.beginRequirement());
        origins.finish();
        return new Translation(input, constants, algebra.tape, builder.build(), origins, List.of());
    }

    private static Signs signsOf(Input input) {
        boolean doubtful = input.model().domains().values().stream()
                .anyMatch(domain -> domain.allowed().least() < 0);
        return Signs.of(
                input.model(),
                doubtful ? Expander.ofConstants(input, new Algebra(false))::valueOf : constant -> Double.NaN);
    }

    Translation(Input input, Expander expander, Tape tape, Program program, Origins origins, List<Warning> doubts) {
        this.input = input;
        draft = input.draft();
        written = input.model();
        this.tape = tape;
        this.program = program;
        this.origins = origins;
        steps = written.parameters().stream()
                .mapToInt(parameter -> expander.setting(parameter).step())
                .toArray();
        warnings = Stream.of(written.warnings(), doubts, draft.warnings)
                .flatMap(List::stream)
                .toList();
    }

    /** The constraints of the program that may ask more than the model does. */
    public List<Integer> narrowed() {
        return origins.narrowings.stream()
                .flatMapToInt(Origins.Narrowing::constraints)
                .boxed()
                .toList();
    }

    /** Where the program may be infeasible only because it asks more than the model does. */
    public Optional<Fault> refusal(Outcome outcome) {
        return outcome instanceof Outcome.Infeasible proof ? origins.blamedBy(proof.ray(), program) : Optional.empty();
    }

    /** For each requirement that no row of a catalogue meets, a sentence that says so. */
    public Map<String, String> shortfalls() {
        return draft.hasMenus ? new Shortfalls(input).find() : Map.of();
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
