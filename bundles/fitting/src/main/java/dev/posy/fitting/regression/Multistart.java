package dev.posy.fitting.regression;

import dev.posy.api.fit.Law;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** Fits one shape from seeded starts. The starts see only some of a long table's rows, so that time is linear in the rows. */
public final class Multistart {
    public static final int ENOUGH_ROWS = 1200;
    public static final int STEPS = 200;
    private static final int STEPS_OF_A_START = 60;
    private static final int STARTS = 16;
    private static final int FINALISTS = 3;
    private static final double[] FIRST_SHARPNESS = {10, 1, 3, 30};

    private final Sample sample;
    private final Sample few;

    public Multistart(Sample sample) {
        this.sample = sample;
        few = sample.shuffled(ENOUGH_ROWS);
    }

    public Planes best(Shape shape) {
        if (shape.terms() == 1) {
            return new Planes(shape, Planes.flat(sample).numbers());
        } else if (shape.fixedCost()) {
            return finish(DoubleStream.of(0.1, 0.5, 0.9)
                            .mapToObj(this::withFixedCost)
                            .toList())
                    .get(0);
        }
        List<Planes> starts = IntStream.range(0, (shape.form() == Law.Form.MAX ? 4 : 1) * STARTS)
                .mapToObj(seed -> start(shape, seed))
                .toList();
        List<Planes> found = finish(starts);
        // The best softmax is among the starts of the implicit form, which is therefore never worse.
        return shape.form() != Law.Form.IMPLICIT
                ? found.get(0)
                : ranked(
                                found.stream()
                                        .map(soft -> LeastSquares.improve(
                                                soft.as(Law.Form.IMPLICIT, soft::sharpness), sample, stepsOnAllRows())),
                                sample)
                        .get(0);
    }

    private int stepsOnAllRows() {
        return sample.size() > few.size() ? STEPS / 3 : 2 * STEPS;
    }

    private List<Planes> finish(List<Planes> starts) {
        Stream<Planes> finalists =
                ranked(starts.stream().map(start -> LeastSquares.improve(start, few, STEPS_OF_A_START)), few).stream()
                        .limit(FINALISTS);
        return ranked(
                finalists.map(planes ->
                        LeastSquares.improve(LeastSquares.improve(planes, few, STEPS), sample, stepsOnAllRows())),
                sample);
    }

    private static List<Planes> ranked(Stream<Planes> all, Sample rows) {
        return all.map(planes -> Map.entry(planes, planes.rms(rows)))
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** With this share of the least value as the constant. */
    private Planes withFixedCost(double share) {
        double constant = StatUtils.min(few.outputs()) + Math.log(share);
        Shape shape = Shape.fixedCost(few.inputCount());
        double[] numbers = Arrays.copyOf(
                Planes.flat(few.withOutputs(Arrays.stream(few.outputs())
                                .map(y -> y + Math.log1p(-Math.exp(constant - y)))
                                .toArray()))
                        .numbers(),
                shape.size());
        numbers[shape.stride()] = constant;
        return new Planes(shape, numbers);
    }

    /** A plane through the rows around each of some random ones, fitted as a maximum. A softer form starts from that. */
    private Planes start(Shape shape, int seed) {
        Random random = new Random(seed * 7919L);
        List<double[]> centres = random.ints(0, few.size())
                .distinct()
                .limit(shape.terms())
                .mapToObj(row -> few.inputs()[row])
                .toList();
        int around = Math.min(few.size(), Math.max(2 * shape.stride(), few.size() / shape.terms()));
        Planes planes = new Planes(
                shape.as(Law.Form.MAX),
                centres.stream()
                        .map(centre -> few.rows(IntStream.range(0, few.size())
                                .boxed()
                                .sorted(Comparator.comparingDouble(
                                        row -> MathArrays.distance(few.inputs()[row], centre)))
                                .limit(around)
                                .mapToInt(row -> row)
                                .toArray()))
                        .flatMapToDouble(rows -> Arrays.stream(Planes.flat(rows).numbers()))
                        .toArray());
        if (shape.form() == Law.Form.MAX) {
            return planes;
        }
        double sharpness = FIRST_SHARPNESS[seed % FIRST_SHARPNESS.length];
        Planes soft = (seed < STARTS / 2 ? LeastSquares.improve(planes, few, STEPS_OF_A_START / 3) : planes)
                .as(Law.Form.SOFTMAX, term -> sharpness);
        return soft.raised(-StatUtils.mean(soft.errors(few)));
    }
}
