package dev.posy.solver.outside;

import dev.posy.api.Design;
import dev.posy.api.Program;
import dev.posy.api.outside.Call;
import dev.posy.api.program.OutsideUse;
import dev.posy.api.text.Figures;
import dev.posy.solver.outside.tangent.Tangent;
import dev.posy.solver.outside.tangent.Vectors;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the calls of one function have shown of it, within its limits. */
final class Samples {
    /** Inputs this near in logarithms are the same, within the tolerance of a design. */
    private static final double SAME = Design.TOLERANCE / 10;

    private static final double GIVEN_SLOPE_TOLERANCE = 1e-6;

    /** Values are taken to have the digits that any of them shows, within these limits. */
    private static final int FEWEST_DIGITS = 10;

    private static final int MOST_DIGITS = 16;

    /** A call, with the logarithms of its inputs. */
    record Sample(Call call, double[] at) {}

    final String name;
    final List<Tangent> tangents = new ArrayList<>();
    final List<Sample> valued = new ArrayList<>();
    final List<Sample> failed = new ArrayList<>();
    private final double[] least;
    private final double[] most;
    private final double width;
    private final double tolerance;
    private final Map<List<Double>, Call> byInputs = new HashMap<>();
    private final Map<Call, Tangent> tangentOf = new HashMap<>();

    /** For each call that gave no slopes, the first stencil that is not yet complete. */
    private final Map<Call, Stencil> stencils = new LinkedHashMap<>();

    private int digits = FEWEST_DIGITS;
    private Optional<String> contradiction = Optional.empty();

    /** A tangent may pass above a value by {@code tolerance}, in logarithms, and not contradict convexity. */
    Samples(Program program, OutsideUse use, double tolerance) {
        this.tolerance = tolerance;
        name = use.function().name();
        least = IntStream.range(0, use.inputs().size())
                .mapToDouble(j -> use.least(program, j))
                .toArray();
        most = IntStream.range(0, use.inputs().size())
                .mapToDouble(j -> use.most(program, j))
                .toArray();
        width = IntStream.range(0, least.length).mapToDouble(this::width).sum();
    }

    int inputCount() {
        return least.length;
    }

    /** An input's range, in logarithms. */
    double width(int input) {
        return Math.log(most[input] / least[input]);
    }

    /** The sum of all ranges. */
    double width() {
        return width;
    }

    boolean isWithinLimits(double[] inputs) {
        return inputs.length == least.length
                && IntStream.range(0, least.length).allMatch(j -> inputs[j] >= least[j] && inputs[j] <= most[j]);
    }

    /** Half a unit in the last digit of a call's value, as a share of it. */
    double rounding(Call call) {
        return Math.pow(10, Math.floor(Math.log10(call.value())) + 1 - digits) / call.value() / 2;
    }

    /** The logarithms of the inputs that lie at these fractions of their ranges. */
    double[] between(IntToDoubleFunction fraction) {
        return IntStream.range(0, least.length)
                .mapToDouble(j -> Math.log(least[j]) + fraction.applyAsDouble(j) * width(j))
                .toArray();
    }

    /** The points that lie a share of the range from one, in each input alone, and on the side with more room. */
    List<double[]> probes(double[] logs, double share) {
        return IntStream.range(0, least.length)
                .mapToObj(j -> {
                    double[] probe = logs.clone();
                    probe[j] += Math.copySign(share * width(j), Math.log(most[j] * least[j]) / 2 - logs[j]);
                    return probe;
                })
                .filter(probe -> at(probe).isEmpty())
                .toList();
    }

    /** The inputs to ask for, which are never past a limit. */
    double[] inputsAt(double[] logs) {
        return IntStream.range(0, least.length)
                .mapToDouble(j -> Math.max(least[j], Math.min(most[j], Math.exp(logs[j]))))
                .toArray();
    }

    void learn(List<Call> calls) {
        for (Call call : calls) {
            if (isWithinLimits(call.inputs()) && byInputs.putIfAbsent(key(call.inputs()), call) == null) {
                Sample sample = new Sample(call, call.logs());
                (call.hasFailed() ? failed : valued).add(sample);
                if (!call.hasFailed()) {
                    learnValue(sample);
                }
            }
        }
        stencils.replaceAll(this::firstIncomplete);
    }

    private void learnValue(Sample sample) {
        Call call = sample.call;
        digits = Math.min(
                MOST_DIGITS, Math.max(digits, BigDecimal.valueOf(call.value()).precision()));
        tangents.forEach(tangent -> compare(tangent, sample));
        if (call.slopes().length > 0) {
            offer(call, new Tangent(call, call.slopes(), 0, GIVEN_SLOPE_TOLERANCE));
        } else {
            stencils.put(call, new Stencil(this, call, 0));
        }
    }

    private Stencil firstIncomplete(Call call, Stencil from) {
        Stencil stencil = from;
        for (; !stencil.isSpent() && stencil.missing().findAny().isEmpty(); stencil = stencil.next()) {
            stencil.tangent().ifPresent(tangent -> offer(call, tangent));
        }
        return stencil;
    }

    /** A call keeps the tangent whose cut comes nearest to its value. */
    private void offer(Call call, Tangent tangent) {
        valued.forEach(other -> compare(tangent, other));
        double[] at = call.logs();
        Tangent before = tangentOf.get(call);
        if (before == null || shortfall(call, tangent, at, tolerance) < shortfall(call, before, at, tolerance)) {
            tangents.remove(before);
            tangents.add(tangent);
            tangentOf.put(call, tangent);
        }
    }

    /** How far below a call's value a tangent's cut passes, when the best design is here and has this gap. */
    private double shortfall(Call call, Tangent tangent, double[] design, double gap) {
        return Math.log(call.value()) - tangent.height(call.logs()) + tangent.errorAtOptimum(design, gap, width);
    }

    /** What is to be asked next, until a call has a cut that falls short of its value by no more than is allowed. */
    Stream<double[]> differencesFor(Call call, double[] design, double gap, double allowed) {
        Tangent tangent = tangentOf.get(call);
        Stencil stencil = stencils.get(call);
        return stencil == null
                        || stencil.isSpent()
                        || (tangent != null && shortfall(call, tangent, design, gap) <= allowed)
                ? Stream.empty()
                : stencil.missing();
    }

    /** The call that was made at exactly these inputs. */
    Optional<Call> answer(double[] inputs) {
        return Optional.ofNullable(byInputs.get(key(inputs)));
    }

    /** A value below a tangent is put down to rounding if it can be, and then no cut passes above it. */
    private void compare(Tangent tangent, Sample sample) {
        double excess = tangent.height(sample.at) - Math.log(sample.call.value());
        double unexplained = excess - tangent.errorAt(sample.at);
        if (unexplained <= 0) {
            return;
        } else if (unexplained <= tolerance + tangent.slopeTolerance * Vectors.distance(tangent.at, sample.at)) {
            tangent.widen(sample.at, unexplained);
        } else if (contradiction.isEmpty()) {
            contradiction = Optional.of(
                    "'" + name + "' is not convex in logarithms: by its value and slopes at " + tangent.call + ", "
                            + sample.call + " would be at least " + Figures.of(sample.call.value() * Math.exp(excess))
                            + ", but it is "
                            + Figures.of(sample.call.value()) + ", which is "
                            + Figures.brief(-100 * Math.expm1(-excess))
                            + "% less; values with too few digits, or slopes that are not d log value / d log input, look the same");
        }
    }

    /** Two calls that no convex function could have given. */
    Optional<String> contradiction() {
        return contradiction;
    }

    /** The call that was made at a point, whether or not it failed. */
    Optional<Call> at(double[] logs) {
        return Stream.concat(valued.stream(), failed.stream())
                .filter(sample -> Vectors.distance(sample.at, logs) <= SAME)
                .map(Sample::call)
                .findFirst();
    }

    static boolean areSame(double[] one, double[] other) {
        return Vectors.distance(one, other) <= SAME;
    }

    /** The tangents that touch nearest to a point, the nearest first. */
    List<Tangent> nearest(double[] logs, int count) {
        Comparator<Tangent> byDistance = Comparator.comparingDouble(tangent -> Vectors.distance(tangent.at, logs));
        PriorityQueue<Tangent> kept = new PriorityQueue<>(byDistance.reversed());
        for (Tangent tangent : tangents) {
            if (kept.size() < count || byDistance.compare(tangent, kept.element()) < 0) {
                kept.add(tangent);
            }
            if (kept.size() > count) {
                kept.remove();
            }
        }
        return kept.stream().sorted(byDistance).toList();
    }

    static List<Double> key(double[] inputs) {
        return Arrays.stream(inputs).boxed().toList();
    }
}
