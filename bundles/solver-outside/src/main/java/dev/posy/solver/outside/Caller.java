package dev.posy.solver.outside;

import dev.posy.api.Program;
import dev.posy.api.Warning;
import dev.posy.api.outside.Call;
import dev.posy.api.outside.Calls;
import dev.posy.api.outside.Reply;
import dev.posy.api.outside.Tangents;
import dev.posy.api.program.OutsideUse;
import dev.posy.api.text.Figures;
import dev.posy.solver.outside.tangent.Vectors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.random.HaltonSequenceGenerator;

/** Makes a solve's calls, and no more of them than it must. */
final class Caller {
    /** After this many failures on end, a function must show that it still works. */
    private static final int MOST_FAILURES = 12;

    /** While the calls are far from the designs, a use makes do with another's that is within this share of that distance. */
    private static final double SHARED = 0.5;

    /** How far below its call a cut may pass, in logarithms, if it need only show the function's shape. */
    static final double ROUGH = 0.1;

    /** A function gives no values any more. */
    static final class Exhausted extends RuntimeException {
        Exhausted(String message) {
            super(message, null, false, false);
        }
    }

    final List<Use> uses;
    final Map<Samples, List<Use>> functions;
    private final Calls calls;
    /** How many batches on end have failed. */
    private final Map<Samples, Integer> failures = new LinkedHashMap<>();

    private int made;

    Caller(Program program, Calls calls, double tolerance) {
        this.calls = calls;
        Map<String, Samples> byName = new HashMap<>();
        uses = program.extras(OutsideUse.class).stream()
                .map(use -> new Use(
                        use,
                        byName.computeIfAbsent(use.function().name(), unused -> new Samples(program, use, tolerance))))
                .toList();
        functions = uses.stream()
                .collect(Collectors.groupingBy(use -> use.samples, LinkedHashMap::new, Collectors.toList()));
    }

    void recall() {
        functions.keySet().forEach(samples -> samples.learn(calls.known(samples.name)));
    }

    int made() {
        return made;
    }

    boolean hasCuts() {
        return functions.keySet().stream().noneMatch(samples -> samples.tangents.isEmpty());
    }

    /** Gets each function its first cut: at a design, or else wherever in its ranges it has a value. */
    void begin(double[] logs) {
        functions.forEach((samples, own) -> {
            HaltonSequenceGenerator spread = new HaltonSequenceGenerator(samples.inputCount());
            spread.skipTo(0);
            double[] at = own.get(0).at(logs);
            for (int tries = 0; samples.tangents.isEmpty(); tries++) {
                if (tries == 2 * MOST_FAILURES) {
                    throw new Exhausted("the outside function '" + samples.name
                            + "' gives no slopes, and fails at the steps that would find them");
                }
                ask(samples, samples.at(at).isEmpty() ? List.of(samples.inputsAt(at)) : List.of());
                takeDifferences(own.get(0), List.of(at));
                double[] fractions = spread.nextVector();
                at = samples.between(j -> fractions[j]);
            }
        });
    }

    /**
     * Moves each input of each function alone, from a design. Where all move at once, the curvature in one can hide that another
     * bends the wrong way.
     */
    void probe(double[] logs, double share) {
        functions.forEach((samples, own) -> {
            List<double[]> probes =
                    samples.probes(samples.nearest(own.get(0).at(logs), 1).get(0).at, share);
            ask(samples, probes.stream().map(samples::inputsAt).toList());
            takeDifferences(own.get(0), probes);
        });
    }

    /** Asks for the values at a design. If few calls can stand in for many, only those are made. */
    void evaluate(double[] logs, boolean mayShare) {
        functions.forEach((samples, own) -> {
            List<double[]> all = new ArrayList<>();
            List<double[]> apart = new ArrayList<>();
            for (Use use : own) {
                double[] at = use.at(logs);
                if (samples.at(at).isEmpty() && all.stream().noneMatch(other -> Samples.areSame(at, other))) {
                    all.add(at);
                    double known = Vectors.distance(at, samples.nearest(at, 1).get(0).at);
                    if (apart.stream().noneMatch(other -> Vectors.distance(at, other) < SHARED * known)) {
                        apart.add(at);
                    }
                }
            }
            ask(
                    samples,
                    (mayShare && 2 * apart.size() <= all.size() ? apart : all)
                            .stream().map(samples::inputsAt).toList());
        });
    }

    /** Finds the slopes at a design where the functions gave none, well enough for cuts that pass within this much of the values. */
    void takeDifferences(double[] logs, double allowed) {
        functions.forEach((samples, own) -> askUntilNone(
                samples,
                () -> own.stream()
                        .flatMap(use ->
                                samples.at(use.at(logs)).stream().flatMap(call -> use.differencesFor(call, allowed)))));
    }

    private void takeDifferences(Use use, List<double[]> points) {
        askUntilNone(
                use.samples,
                () -> points.stream()
                        .flatMap(at -> use.samples.at(at).stream())
                        .flatMap(call -> use.differencesFor(call, ROUGH)));
    }

    private void askUntilNone(Samples samples, Supplier<Stream<double[]>> wanted) {
        List<double[]> inputs;
        do {
            Set<List<Double>> seen = new HashSet<>();
            inputs = wanted.get().filter(at -> seen.add(Samples.key(at))).toList();
            ask(samples, inputs);
        } while (!inputs.isEmpty());
    }

    private void ask(Samples samples, List<double[]> inputs) {
        if (inputs.isEmpty()) {
            return;
        }
        List<Call> answers = calls.ask(samples.name, inputs);
        made += answers.size();
        samples.learn(answers);
        failures.compute(
                samples,
                (unused, before) ->
                        answers.stream().allMatch(Call::hasFailed) ? Objects.requireNonNullElse(before, 0) + 1 : null);
        if (failures.getOrDefault(samples, 0) == MOST_FAILURES) {
            requireAlive(samples);
        }
    }

    /** Makes sure that the latest failures are of their inputs, and not of a provider that has broken down. */
    void requireAlive() {
        List.copyOf(failures.keySet()).forEach(this::requireAlive);
    }

    private void requireAlive(Samples samples) {
        Call last = samples.valued.isEmpty()
                ? samples.failed.get(samples.failed.size() - 1).call()
                : calls.ask(
                                samples.name,
                                List.of(samples.valued
                                        .get(samples.valued.size() - 1)
                                        .call()
                                        .inputs()))
                        .get(0);
        if (last.hasFailed()) {
            throw new Exhausted("the outside function '" + samples.name + "' gives no values"
                    + (samples.valued.isEmpty() ? "" : " any more") + ". The last call was " + last + ": "
                    + last.error());
        }
        failures.remove(samples);
    }

    /** The design with each use's true value, if all have one. */
    Optional<double[]> completed(double[] trial) {
        double[] logs = trial.clone();
        for (Use use : uses) {
            Call call = use.samples
                    .at(use.at(trial))
                    .filter(found -> !found.hasFailed())
                    .orElse(null);
            if (call == null) {
                return Optional.empty();
            }
            use.place(call, logs);
        }
        return Optional.of(logs);
    }

    Optional<String> contradiction() {
        return functions.keySet().stream()
                .flatMap(samples -> samples.contradiction().stream())
                .findFirst();
    }

    Tangents tangents() {
        return new Tangents(functions.keySet().stream()
                .flatMap(samples -> samples.tangents.stream())
                .map(cut -> Call.of(
                        cut.call.function(),
                        cut.call.version(),
                        cut.call.inputs(),
                        Reply.of(cut.call.value(), cut.slopes)))
                .toList());
    }

    /** One for each function that has failed somewhere. */
    List<Warning> failures() {
        return functions.keySet().stream()
                .filter(samples -> !samples.failed.isEmpty())
                .map(samples -> {
                    Call last = samples.failed.get(samples.failed.size() - 1).call();
                    return new Warning(
                            "call-failed",
                            Figures.count(samples.failed.size(), "call") + " of '" + samples.name
                                    + "' failed. The last was " + last + ": " + last.error());
                })
                .toList();
    }
}
