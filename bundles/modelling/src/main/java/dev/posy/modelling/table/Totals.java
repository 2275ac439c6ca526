package dev.posy.modelling.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the rows that sum up others: by their formulas, or by their arithmetic, for which a telling name lowers the bar. A
 * row that may just as well be data, as a trunk line that carries the sum of its branches may, is kept with a warning.
 */
final class Totals {
    private static final String SUM_WORDS =
            "(?:sub|grand)?[ -]?tota(?:l[es]?|ux|al)|sum|sums|(?:zwischen|gesamt)?summe|gesamt|insgesamt|somme|suma|soma|summa|razem|celkem|toplam|итого|всего|合計|合计|总计|Σ|∑";
    private static final Pattern ONLY_A_TOTAL = Pattern.compile("(?iu)(?:" + SUM_WORDS + ") ?:?");
    private static final Pattern SUMMARY =
            word(SUM_WORDS + "|average|avg|mean|mittel(?:wert)?|durchschnitt|moyenne|promedio|ø");
    private static final Pattern PERHAPS_SUMMARY =
            word("all|overall|combined|together|max|maximum|min|minimum|highest|lowest|largest|smallest|peak|median");

    /** How far up the rows of a subtotal are looked for. */
    private static final int LONGEST_RUN = 200;

    /** A total is shown rounded, but to no worse than this. */
    private static final double ROUNDING = 0.005;

    private enum Verdict {
        DATA,
        DOUBTFUL,
        TOTAL
    }

    /** A row's numbers by heading, with NaN for none. Its kind is what it says in the needed columns that hold words. */
    private record Line(Row row, double[] numbers, String kind) {}

    /** How many of a row's numbers are each kind of summary. */
    private static final class Evidence {
        int numbers;
        int formulas;
        int sums;
        int means;
        int explained;
        long rowsSummed;
        boolean neededSum;
    }

    private final List<Heading> headings;
    private final List<Heading> names;
    private final List<Heading> needed;
    private final List<Line> kept = new ArrayList<>();
    private final Map<String, DoubleSummaryStatistics[]> byKind = new HashMap<>();
    private final DoubleSummaryStatistics[] all;
    private DoubleSummaryStatistics[] section;
    private long numbersKept;

    Totals(List<Heading> headings, List<Heading> names, List<Heading> needed) {
        this.headings = headings.stream()
                .filter(heading -> !names.contains(heading) || needed.contains(heading))
                .toList();
        this.names = names;
        this.needed = needed;
        all = fresh();
        section = fresh();
    }

    private static Pattern word(String words) {
        return Pattern.compile("(?iu)(?<!\\p{L})(?:" + words + ")(?!\\p{L})");
    }

    List<Row> without(List<Row> rows) {
        List<Line> lines = rows.stream().map(this::line).toList();
        Map<Line, Verdict> verdicts = new LinkedHashMap<>();
        for (int r = 0; r < lines.size(); r++) {
            Line line = lines.get(r);
            Verdict verdict = r == 0 && topsTheRest(lines) ? Verdict.TOTAL : judge(line, r >= lines.size() - 3);
            if (verdict != Verdict.DATA) {
                verdicts.put(line, verdict);
            }
            if (verdict == Verdict.TOTAL) {
                section = fresh();
            } else {
                keep(line);
            }
        }
        verdicts.forEach((line, verdict) -> report(line.row, verdict));
        return kept.stream().map(Line::row).toList();
    }

    private void report(Row row, Verdict verdict) {
        if (verdict == Verdict.TOTAL) {
            row.notes().passOver(row, "a total or an average of other rows");
        } else if (!needed.isEmpty() && labels(row).anyMatch(ONLY_A_TOTAL.asMatchPredicate())) {
            throw row.place()
                    .fault(
                            "the row " + row.label()
                                    + " is called a total, but is not the sum of the rows above; remove it if it is a total, or rename it if it is data");
        } else {
            row.notes().doubt("total", "row", row.label(), "read as data, but may sum up other rows; if so, remove it");
        }
    }

    /** Whether the first row is the total of those below it. */
    private boolean topsTheRest(List<Line> lines) {
        Totals rest = new Totals(headings, names, needed);
        lines.stream()
                .skip(1)
                .filter(line -> labels(line.row).noneMatch(SUMMARY.asPredicate()))
                .forEach(rest::keep);
        Evidence evidence = rest.evidence(lines.get(0), false);
        return evidence.neededSum
                && (evidence.sums > 1 || labels(lines.get(0).row).anyMatch(SUMMARY.asPredicate()))
                && rest.judge(lines.get(0), false) == Verdict.TOTAL;
    }

    private Verdict judge(Line line, boolean atTheEnd) {
        boolean named = labels(line.row).anyMatch(SUMMARY.asPredicate());
        boolean hinted = named || labels(line.row).anyMatch(PERHAPS_SUMMARY.asPredicate());
        Evidence found = evidence(line, named);
        boolean incomplete = !line.row.fills(needed);
        boolean sparse = incomplete || (found.numbers + 0.5) * kept.size() < numbersKept;
        boolean explained = found.explained == found.numbers && found.numbers > 0;
        boolean many = found.rowsSummed >= 3;
        if (found.formulas > 0) {
            return hinted || explained || sparse ? Verdict.TOTAL : Verdict.DOUBTFUL;
        } else if (hinted && (found.neededSum || (named && incomplete))) {
            return named || explained ? Verdict.TOTAL : Verdict.DOUBTFUL;
        } else if (hinted && explained && atTheEnd) {
            // Where each row is a case of its own, the mean or the worst of the others is a case too.
            return (named && !needed.isEmpty())
                            || (many && (found.means > 0 || (!needed.isEmpty() && found.numbers > 1)))
                    ? Verdict.TOTAL
                    : Verdict.DOUBTFUL;
        } else if (explained && many && (found.sums > 1 || (found.neededSum && (incomplete || (sparse && atTheEnd))))) {
            return Verdict.TOTAL;
        } else if (explained && many && atTheEnd && found.means > 1) {
            return Arrays.stream(line.numbers).anyMatch(number -> number % 1 > 0) ? Verdict.TOTAL : Verdict.DOUBTFUL;
        }
        boolean sumsUp = found.neededSum && (found.sums > 1 || (explained && (atTheEnd || sparse)));
        return sumsUp
                        || (named && found.numbers > 0 && !needed.isEmpty() && line.kind.isEmpty())
                        || labels(line.row).anyMatch(ONLY_A_TOTAL.asMatchPredicate())
                        || (named && sparse && found.numbers > 0)
                ? Verdict.DOUBTFUL
                : Verdict.DATA;
    }

    private Evidence evidence(Line line, boolean named) {
        Evidence found = new Evidence();
        List<DoubleSummaryStatistics[]> scopes = List.of(all, section, byKind.getOrDefault(line.kind, all));
        for (int h = 0; h < headings.size(); h++) {
            Cell cell = line.row.peek(headings.get(h)).orElse(null);
            double number = line.numbers[h];
            if (cell == null || (Double.isNaN(number) && !cell.summarizes())) {
                continue;
            }
            double tolerance = tolerance(cell, number, named);
            boolean sum = named && endsARun(line, h, tolerance);
            boolean mean = false;
            boolean extreme = false;
            for (DoubleSummaryStatistics[] scope : scopes) {
                DoubleSummaryStatistics above = scope[h];
                boolean within = above.getMin() <= number && number <= above.getMax();
                boolean isSum = above.getCount() > 1 && !within && Math.abs(above.getSum() - number) <= tolerance;
                boolean isMean = above.getMin() < above.getMax() && Math.abs(above.getAverage() - number) <= tolerance;
                boolean isExtreme = above.getCount() > 1 && (number == above.getMax() || number == above.getMin());
                found.rowsSummed = Math.max(
                        found.rowsSummed,
                        isSum || isMean || (isExtreme && found.sums == 0 && !sum) ? above.getCount() : 0);
                sum |= isSum;
                mean |= isMean;
                extreme |= isExtreme;
            }
            found.numbers++;
            found.formulas += cell.summarizes() ? 1 : 0;
            found.sums += sum ? 1 : 0;
            found.means += mean ? 1 : 0;
            found.explained += sum || mean || extreme || cell.summarizes() ? 1 : 0;
            found.neededSum |= sum && (needed.isEmpty() || needed.contains(headings.get(h)));
        }
        return found;
    }

    /** Half a unit of the last digit that is shown. A row that is called a total may be rounded further. */
    private static double tolerance(Cell cell, double number, boolean named) {
        if (Double.isNaN(number) || named) {
            return ROUNDING * Math.abs(number);
        }
        double digit = cell.text().length() > 12
                ? 0
                : Math.pow(
                        10,
                        -Math.max(
                                0,
                                BigDecimal.valueOf(number).stripTrailingZeros().scale()));
        return Math.min(ROUNDING * Math.abs(number), digit / 2) + 1e-12 * Math.abs(number);
    }

    /** Whether the number is the sum of the last two or more rows of its kind. */
    private boolean endsARun(Line line, int column, double tolerance) {
        double sum = 0;
        int count = 0;
        for (int k = kept.size() - 1; k >= Math.max(0, kept.size() - LONGEST_RUN); k--) {
            Line above = kept.get(k);
            if (above.kind.equals(line.kind) && above.numbers[column] > 0) {
                sum += above.numbers[column];
                if (++count > 1 && Math.abs(sum - line.numbers[column]) <= tolerance) {
                    return true;
                }
            }
        }
        return false;
    }

    private void keep(Line line) {
        kept.add(line);
        List<DoubleSummaryStatistics[]> scopes =
                List.of(all, section, byKind.computeIfAbsent(line.kind, unused -> fresh()));
        for (int h = 0; h < headings.size(); h++) {
            if (!Double.isNaN(line.numbers[h])) {
                numbersKept++;
                for (DoubleSummaryStatistics[] scope : scopes) {
                    scope[h].accept(line.numbers[h]);
                }
            }
        }
    }

    private Line line(Row row) {
        return new Line(
                row,
                headings.stream()
                        .mapToDouble(heading ->
                                row.peek(heading).map(Cell::shownNumber).orElse(Double.NaN))
                        .toArray(),
                needed.stream()
                        .filter(column -> !names.contains(column))
                        .flatMap(column -> row.peek(column).stream())
                        .filter(cell -> !cell.isNumber())
                        .map(Cell::key)
                        .collect(Collectors.joining()));
    }

    /** A row with no name may have its label in another column. */
    private Stream<String> labels(Row row) {
        List<String> own = names.stream()
                .flatMap(column -> row.peek(column).stream())
                .map(Cell::text)
                .toList();
        return own.isEmpty() ? Stream.of(row.cells().get(0).text()) : own.stream();
    }

    private DoubleSummaryStatistics[] fresh() {
        return Stream.generate(DoubleSummaryStatistics::new)
                .limit(headings.size())
                .toArray(DoubleSummaryStatistics[]::new);
    }
}
