package dev.posy.fitting;

import dev.posy.api.Warning;
import dev.posy.api.text.Figures;
import dev.posy.api.text.Wording;
import dev.posy.fitting.regression.LeastSquares;
import dev.posy.fitting.regression.Multistart;
import dev.posy.fitting.regression.Planes;
import dev.posy.fitting.regression.Sample;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** What a fit's errors show beyond their size: rows that stand out, and a bend that no such law can follow. */
final class Doubts {
    private static final int MOST_OUTLIERS = 8;

    /** No smaller error is worth a word. */
    private static final double NEGLIGIBLE = 0.005;

    /** The chance of a false alarm, for each kind of doubt. */
    private static final double CHANCE = 0.01;

    private final DataTable data;
    private final Sample sample;
    private final Planes planes;

    Doubts(DataTable data, Sample sample, Planes planes) {
        this.data = data;
        this.sample = sample;
        this.planes = planes;
    }

    List<Warning> all() {
        BitSet out = new BitSet();
        List<String> outliers = new ArrayList<>();
        Planes rest = planes;
        while (outliers.size() < MOST_OUTLIERS
                && sample.size() - out.cardinality() - planes.shape().freeCount() > 2) {
            double[] errors = rest.errors(sample);
            int worst = IntStream.range(0, errors.length)
                    .filter(row -> !out.get(row))
                    .boxed()
                    .max(Comparator.comparingDouble(row -> Math.abs(errors[row])))
                    .orElseThrow();
            Sample others = sample.where(row -> row != worst && !out.get(row));
            Planes without = others.size() > Multistart.ENOUGH_ROWS
                    ? rest
                    : LeastSquares.improve(rest, others, Multistart.STEPS);
            double error = without.errors(sample)[worst];
            // The product of the two errors is the square of the row's studentized one, times the variance.
            if (Math.abs(error) < NEGLIGIBLE || !isSignificant(error * errors[worst], without, others)) {
                break;
            }
            out.set(worst);
            rest = without;
            outliers.add(data.describe(worst) + " is " + Figures.brief(100 * Math.abs(Math.expm1(-error)))
                    + (error < 0 ? "% above" : "% below"));
        }
        return Stream.concat(
                        outliers.isEmpty()
                                ? Stream.empty()
                                : Stream.of(new Warning(
                                        "outlier",
                                        String.join(", ", outliers)
                                                + " the law of the other rows; every row was fitted all the same")),
                        wrongBend(sample.where(row -> !out.get(row)), rest).stream())
                .toList();
    }

    private boolean isSignificant(double square, Planes law, Sample others) {
        int freedom = others.size() - law.shape().freeCount();
        double limit = new TDistribution(null, freedom).inverseCumulativeProbability(1 - CHANCE / 2 / sample.size());
        return square > limit * limit * Math.pow(law.rms(others), 2) * others.size() / freedom;
    }

    /** A convex law can follow a bend upwards, so one downwards stays in its errors. A parabola along each input and each diagonal looks for it. */
    private Optional<Warning> wrongBend(Sample rows, Planes law) {
        double[] errors = law.errors(rows);
        List<int[]> directions = new ArrayList<>();
        for (int i = 0; i < rows.inputCount(); i++) {
            directions.add(new int[] {i, i, 0});
            for (int j = 0; j < i; j++) {
                directions.addAll(List.of(new int[] {j, i, 1}, new int[] {j, i, -1}));
            }
        }
        int freedom = rows.size() - law.shape().freeCount() - 1;
        if (freedom < 2 || law.rms(rows) < NEGLIGIBLE / 2) {
            return Optional.empty();
        }
        double limit = new TDistribution(null, freedom).inverseCumulativeProbability(1 - CHANCE / directions.size());
        return directions.stream()
                .map(direction -> Map.entry(direction, bend(rows, errors, direction)))
                .max(Map.Entry.comparingByValue())
                .filter(found -> found.getValue() > 0.3
                        && found.getValue() * Math.sqrt(freedom / (1 - Math.pow(found.getValue(), 2) + 1e-12)) > limit)
                .map(
                        found -> new Warning(
                                "wrong-bend",
                                data.name() + ": on log-log paper '" + data.output.name() + "' bends downwards along "
                                        + Wording.list(IntStream.of(found.getKey()[0], found.getKey()[1])
                                                .distinct()
                                                .mapToObj(j ->
                                                        "'" + data.inputs.get(j).name() + "'")
                                                .toList())
                                        + ", which no law of these forms can follow; more terms will not help, but a narrower range, or fitting its reciprocal, may"));
    }

    /** The correlation of the errors with the square of a direction, once that is rid of its own linear part. */
    private static double bend(Sample rows, double[] errors, int[] direction) {
        double[] squares = Stream.of(rows.inputs())
                .mapToDouble(x -> Math.pow(x[direction[0]] + direction[2] * x[direction[1]], 2))
                .toArray();
        Sample parabola = rows.withOutputs(squares);
        double[] bends = Planes.flat(parabola).errors(parabola);
        double correlation = -new PearsonsCorrelation().correlation(bends, errors);
        return Double.isNaN(correlation) ? 0 : correlation;
    }
}
