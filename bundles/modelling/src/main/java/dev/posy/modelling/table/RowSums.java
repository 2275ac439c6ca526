package dev.posy.modelling.table;

import dev.posy.modelling.workbook.Summary;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The rows of a table that have been taken as data so far, and what a further row's numbers are to them. */
final class RowSums {
    /** How far the rows of a subtotal are looked for. */
    private static final int LONGEST_RUN = 200;

    /** A total is shown rounded, but to no worse than this. */
    private static final double ROUNDING = 0.005;

    /** A row's numbers by column, with NaN for none. Its kind is what it says where others say "cost" or a limit. */
    record Line(Row row, double[] numbers, String kind) {}

    /**
     * What one number is to the others of its column.
     *
     * @param summed how many rows it is the sum of, or zero
     * @param shape the largest of those rows' share, which is the same for columns in proportion; or zero if they are all equal
     */
    record Match(int column, Summary formula, long summed, boolean mean, boolean extreme, double shape) {
        boolean explained() {
            return formula != Summary.NONE || summed > 0 || mean || extreme;
        }
    }

    final List<Line> kept = new ArrayList<>();
    private final List<Heading> headings;
    private final int columns;
    private final Map<String, DoubleSummaryStatistics[]> byKind = new HashMap<>();
    private final DoubleSummaryStatistics[] all;
    private DoubleSummaryStatistics[] section;

    RowSums(List<Heading> headings) {
        this.headings = headings;
        columns = headings.size();
        all = fresh();
        section = fresh();
    }

    void keep(Line line) {
        kept.add(line);
        List<DoubleSummaryStatistics[]> scopes =
                List.of(all, section, byKind.computeIfAbsent(line.kind, unused -> fresh()));
        for (int column = 0; column < columns; column++) {
            if (!Double.isNaN(line.numbers[column])) {
                for (DoubleSummaryStatistics[] scope : scopes) {
                    scope[column].accept(line.numbers[column]);
                }
            }
        }
    }

    void endSection() {
        section = fresh();
    }

    /** Whether a number is within a twentieth of the sum of its kind, as a sum is that was rounded for a quote. */
    boolean isNearSum(Line line, int column) {
        DoubleSummaryStatistics above = byKind.getOrDefault(line.kind, all)[column];
        return above.getCount() > 2 && Math.abs(line.numbers[column] / above.getSum() - 1) < 0.05;
    }

    /**
     * One match for each number or summing formula of a row.
     *
     * @param below the rows after it, if any run of rows above or below may be its parts
     */
    List<Match> matches(Line line, boolean named, Optional<List<Line>> below) {
        List<DoubleSummaryStatistics[]> scopes = new ArrayList<>(List.of(all, section));
        if (line.kind.isEmpty() && byKind.size() > (byKind.containsKey("") ? 1 : 0)) {
            byKind.values().stream().limit(10).forEach(scopes::add);
        }
        scopes.add(byKind.getOrDefault(line.kind, all));
        List<Match> matches = new ArrayList<>(columns);
        for (int column = 0; column < columns; column++) {
            Cell cell = line.row.peek(headings.get(column)).orElse(null);
            if (cell != null && (!Double.isNaN(line.numbers[column]) || cell.summary() != Summary.NONE)) {
                matches.add(match(line, column, cell, named, scopes, below));
            }
        }
        return matches;
    }

    private Match match(
            Line line,
            int column,
            Cell cell,
            boolean named,
            List<DoubleSummaryStatistics[]> scopes,
            Optional<List<Line>> below) {
        double number = line.numbers[column];
        double digit = Double.isNaN(number) || cell.text().length() > 12 ? 0 : lastDigit(number) / 2;
        double tolerance = named
                ? ROUNDING * Math.abs(number)
                : Math.min(ROUNDING * Math.abs(number), digit) + 1e-12 * Math.abs(number);
        long summed = below.map(rows -> Math.max(
                        run(line, column, tolerance, r -> kept.get(kept.size() - 1 - r), kept.size()),
                        run(line, column, tolerance, rows::get, rows.size())))
                .orElse(0);
        boolean mean = false;
        boolean extreme = false;
        double shape = 0;
        for (DoubleSummaryStatistics[] scope : scopes) {
            DoubleSummaryStatistics above = scope[column];
            boolean varied = above.getMin() < above.getMax();
            if (above.getCount() > 1
                    && (number > above.getMax() || number < above.getMin())
                    && Math.abs(above.getSum() - number) <= tolerance) {
                summed = Math.max(summed, above.getCount());
                shape = varied ? (float) (above.getMax() / number) : 0;
            }
            mean |= varied && Math.abs(above.getAverage() - number) <= (named ? Math.max(digit, tolerance) : tolerance);
            extreme |= above.getCount() > 1 && (number == above.getMax() || number == above.getMin());
        }
        return new Match(column, cell.summary(), summed, mean, extreme, shape);
    }

    /** What a step in the last decimal of a number comes to, and 1 if it has none. */
    private static double lastDigit(double number) {
        double scale = 1;
        while (scale < 1e22 && Math.rint(number * scale) / scale != number) {
            scale *= 10;
        }
        return 1 / scale;
    }

    /** How many of the next rows of its kind a number is the sum of, if that is two or more. */
    private static int run(Line line, int column, double tolerance, IntFunction<Line> rows, int most) {
        double sum = 0;
        int count = 0;
        for (int r = 0; r < Math.min(most, LONGEST_RUN) && sum < line.numbers[column]; r++) {
            Line part = rows.apply(r);
            if ((line.kind.isEmpty() || part.kind.equals(line.kind)) && part.numbers[column] > 0) {
                sum += part.numbers[column];
                if (++count > 1 && Math.abs(sum - line.numbers[column]) <= tolerance) {
                    return count;
                }
            }
        }
        return 0;
    }

    private DoubleSummaryStatistics[] fresh() {
        return Stream.generate(DoubleSummaryStatistics::new).limit(columns).toArray(DoubleSummaryStatistics[]::new);
    }
}
