package dev.posy.adapter.ampl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Makes ‖b − Σ yᵢ aᵢ‖² + Σ (dᵢ yᵢ)² least, where each yᵢ may be held to one sign. The columns aᵢ are sparse. The method is block principal
 * pivoting: conjugate gradients find the free unknowns, and then all that are on the wrong side of zero, or would leave it, change places.
 */
final class SignedLeastSquares {
    /** In entries of columns that are gone through, which is some seconds' work. */
    private static final long EFFORT = 2_000_000_000;

    private static final int MOST_EXCHANGES = 50;

    /** As shares of the target's length: the gradient at which the least is found, and the residual that needs no improving. */
    private static final double FLAT = 1e-11;

    private static final double EXACT = 1e-6;

    /** Scaled to unit length with its damping, which preconditions the whole. */
    private static final class Column {
        final int[] rows;
        final double[] entries;
        final double damping;
        final double length;
        final int sign;
        final double guess;

        Column(Map<Integer, Double> given, double ownDamping, int sign, double guess) {
            double square = ownDamping * ownDamping
                    + given.values().stream()
                            .mapToDouble(entry -> entry * entry)
                            .sum();
            double norm = square == 0 ? 1 : Math.sqrt(square);
            rows = given.keySet().stream().mapToInt(row -> row).toArray();
            entries = given.values().stream().mapToDouble(entry -> entry / norm).toArray();
            damping = ownDamping / norm;
            length = norm;
            this.sign = sign;
            this.guess = guess * norm;
        }
    }

    private final double[] target;
    private final List<Column> columns = new ArrayList<>();
    private long size;
    private long spent;

    SignedLeastSquares(double[] target) {
        this.target = target;
    }

    /** The sign is 1, −1, or 0 for either. */
    void add(Map<Integer, Double> column, double damping, int sign, double guess) {
        columns.add(new Column(column, damping, sign, guess));
        size += 2 + column.size();
    }

    /** Empty unless the least is found within the effort, and its root is no more than {@code most}. */
    Optional<double[]> solve(double most) {
        double[] guess = columns.stream().mapToDouble(column -> column.guess).toArray();
        // A wild guess would leave its rounding error behind.
        double[] y = squareOf(residual(guess)) + damped(guess) < squareOf(target) ? guess : new double[guess.length];
        BitSet atZero = new BitSet();
        double noise = EXACT * Math.sqrt(squareOf(target));
        for (int exchanges = 0; exchanges < MOST_EXCHANGES && minimize(y, atZero); exchanges++) {
            double[] descent = descent(y, residual(y));
            int[] misplaced = IntStream.range(0, y.length)
                    .filter(i -> (atZero.get(i) ? descent[i] : -y[i]) * columns.get(i).sign > noise)
                    .toArray();
            if (misplaced.length == 0) {
                return Optional.of(IntStream.range(0, y.length)
                                .mapToDouble(i -> y[i] * columns.get(i).sign < 0 ? 0 : y[i] / columns.get(i).length)
                                .toArray())
                        .filter(any -> squareOf(residual(y)) + damped(y) <= most * most);
            }
            for (int i : misplaced) {
                atZero.flip(i);
                y[i] = 0;
            }
        }
        return Optional.empty();
    }

    private boolean minimize(double[] y, BitSet atZero) {
        double[] direction = new double[y.length];
        double[] residual = residual(y);
        double scale = squareOf(target);
        for (double last = Double.POSITIVE_INFINITY; spent < EFFORT; spent += 3 * size) {
            double[] descent = descent(y, residual);
            atZero.stream().forEach(i -> descent[i] = 0);
            double steepness = squareOf(descent);
            if (steepness <= FLAT * FLAT * scale || squareOf(residual) + damped(y) <= EXACT * EXACT * scale) {
                return true;
            }
            double memory = steepness / last;
            Arrays.setAll(direction, i -> descent[i] + memory * direction[i]);
            double[] image = image(direction);
            double step = steepness / (squareOf(image) + damped(direction));
            Arrays.setAll(y, i -> y[i] + step * direction[i]);
            Arrays.setAll(residual, j -> residual[j] - step * image[j]);
            last = steepness;
        }
        return false;
    }

    /** Minus half the gradient. */
    private double[] descent(double[] y, double[] residual) {
        double[] descent = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            Column column = columns.get(i);
            descent[i] = -column.damping * column.damping * y[i];
            for (int e = 0; e < column.rows.length; e++) {
                descent[i] += column.entries[e] * residual[column.rows[e]];
            }
        }
        return descent;
    }

    private double[] residual(double[] y) {
        double[] image = image(y);
        return IntStream.range(0, image.length)
                .mapToDouble(j -> target[j] - image[j])
                .toArray();
    }

    private double[] image(double[] y) {
        double[] sum = new double[target.length];
        for (int i = 0; i < y.length; i++) {
            Column column = columns.get(i);
            for (int e = 0; e < column.rows.length; e++) {
                sum[column.rows[e]] += y[i] * column.entries[e];
            }
        }
        return sum;
    }

    private double damped(double[] y) {
        return IntStream.range(0, y.length)
                .mapToDouble(i -> Math.pow(columns.get(i).damping * y[i], 2))
                .sum();
    }

    static double squareOf(double[] vector) {
        return Arrays.stream(vector).map(entry -> entry * entry).sum();
    }
}
