package dev.posy.modelling.table;

import dev.posy.modelling.table.RowSums.Line;
import dev.posy.modelling.table.RowSums.Match;
import dev.posy.modelling.workbook.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the rows that sum up others: by their formulas, or by their arithmetic, for which a telling name lowers the bar. A
 * row that may just as well be data, as a trunk line that carries the sum of its branches may, is kept with a warning.
 */
final class Totals {
    private static final String SUM_WORDS =
            "(?:sub|grand)?[ -]?tota(?:l[es]?|ux|al)|(?<!lump[ -])sums?|(?:zwischen|gesamt)?summe|gesamt|insgesamt|somme|suma|soma|summa|razem|celkem|toplam|итого|всего|合計|合计|总计|Σ|∑";
    private static final Pattern ONLY_A_TOTAL = Pattern.compile("(?iu)(?:" + SUM_WORDS + ") ?:?");
    private static final Pattern SUMMARY =
            word(SUM_WORDS + "|gesamt\\p{L}+|average|avg|mean|mittel(?:wert)?|durchschnitt|moyenne|promedio|ø");
    private static final Pattern PERHAPS_SUMMARY =
            word("all|overall|combined|together|max|maximum|min|minimum|highest|lowest|largest|smallest|peak");
    private static final Pattern STATISTIC =
            word("median|std|stdev|deviation|variance|range|count|percentile|quartile");

    private enum Verdict {
        DATA,
        DOUBTFUL,
        TOTAL
    }

    /** A row, and what speaks for its being a summary. */
    private record Suspect(
            Line line,
            List<Match> matches,
            Set<Pattern> calling,
            boolean named,
            boolean hinted,
            boolean incomplete,
            boolean sparse,
            boolean atTheEnd) {
        long count(Predicate<Match> that) {
            long count = 0;
            for (Match match : matches) {
                count += that.test(match) ? 1 : 0;
            }
            return count;
        }

        boolean explained() {
            return !matches.isEmpty() && count(Match::explained) == matches.size();
        }
    }

    private final List<Heading> headings;
    private final List<Heading> names;
    private final List<Heading> needed;
    private final RowSums sums;

    /** Rows that differ only by their numbers, as P1 and P2 do, are called alike. */
    private final Map<String, Set<Pattern>> callings = new HashMap<>();

    /** Whether the rows are parts of one model. Where each is a case of its own, the mean or the worst of them is a case too. */
    private final boolean parts;

    Totals(List<Heading> headings, List<Heading> names, List<Heading> needed) {
        this.headings = headings.stream()
                .filter(heading -> !names.contains(heading) || needed.contains(heading))
                .toList();
        this.names = names;
        this.needed = needed;
        parts = !needed.isEmpty();
        sums = new RowSums(this.headings);
    }

    private static Pattern word(String words) {
        return Pattern.compile("(?iu)(?<!\\p{L})(?:" + words + ")(?!\\p{L})");
    }

    List<Row> without(List<Row> rows) {
        List<Line> lines = rows.stream().map(this::line).toList();
        double usual = lines.stream().mapToLong(Totals::numberCount).average().orElse(0);
        for (int r = 0; r < lines.size(); r++) {
            Line line = lines.get(r);
            Verdict verdict = judge(suspect(lines, r, usual));
            if (verdict != Verdict.TOTAL) {
                sums.keep(line);
            }
            if (verdict != Verdict.DATA) {
                sums.endSection();
                report(line.row(), verdict);
            }
        }
        return sums.kept.stream().map(Line::row).toList();
    }

    private Suspect suspect(List<Line> lines, int index, double usualNumbers) {
        Line line = lines.get(index);
        Set<Pattern> calling = callingOf(line.row());
        boolean named = calling.contains(SUMMARY);
        boolean incomplete = !line.row().fills(needed);
        boolean sparse = incomplete || (numberCount(line) == 1 && usualNumbers > 1.2);
        Optional<List<Line>> below =
                Optional.of(lines.subList(index + 1, lines.size())).filter(rest -> named || sparse || index == 0);
        return new Suspect(
                line,
                sums.matches(line, named, below),
                calling,
                named,
                named || calling.contains(PERHAPS_SUMMARY),
                incomplete,
                sparse,
                index >= lines.size() - 4);
    }

    private Verdict judge(Suspect row) {
        Verdict verdict = row.count(match -> match.formula() != Summary.NONE) > 0
                ? byFormulas(row)
                : row.hinted ? byName(row) : byArithmetic(row);
        boolean called = row.calling.contains(ONLY_A_TOTAL)
                || (parts && row.hinted && row.atTheEnd && row.line.row().emptyRowsAbove() > 0)
                || (row.atTheEnd
                        && sums.kept.size() > 2
                        && !row.matches.isEmpty()
                        && (row.line.kind().isEmpty() || row.sparse)
                        && row.calling.contains(STATISTIC));
        return verdict == Verdict.DATA && called ? Verdict.DOUBTFUL : verdict;
    }

    private Verdict byFormulas(Suspect row) {
        boolean adds = row.count(match -> match.formula() == Summary.SUM) > 0;
        boolean onlyMeans = row.count(match -> match.formula() == Summary.MEAN) == row.matches.size();
        boolean total = row.named
                || (row.incomplete && parts)
                || (adds && (row.hinted || row.explained() || row.sparse))
                || (parts
                        && row.atTheEnd
                        && row.explained()
                        && (row.hinted || (onlyMeans && row.line.kind().isEmpty())));
        return total ? Verdict.TOTAL : Verdict.DOUBTFUL;
    }

    private Verdict byName(Suspect row) {
        boolean many = sums.kept.size() > 2;
        if (rowsSummed(row) > 0) {
            return row.named || row.explained() ? Verdict.TOTAL : Verdict.DOUBTFUL;
        } else if (row.named && row.incomplete) {
            return Verdict.TOTAL;
        } else if (row.explained() && row.atTheEnd) {
            boolean total =
                    (row.named && parts) || (many && (row.count(Match::mean) > 0 || (parts && row.matches.size() > 1)));
            return total ? Verdict.TOTAL : Verdict.DOUBTFUL;
        }
        boolean suspicious = row.sparse || (row.line.kind().isEmpty() && (parts || (many && row.atTheEnd)));
        return row.named && !row.matches.isEmpty() && suspicious ? Verdict.DOUBTFUL : byArithmetic(row);
    }

    /** Round figures add up by chance, and so do columns that are constant or in proportion. */
    private Verdict byArithmetic(Suspect row) {
        if (!row.sparse && row.count(match -> match.summed() > 0 || match.mean()) == 0) {
            return Verdict.DATA;
        }
        long summed = rowsSummed(row);
        long independentSums = row.matches.stream()
                .filter(match -> match.summed() > 2 && match.shape() > 0)
                .map(Match::shape)
                .distinct()
                .count();
        boolean unevenMeans = row.count(Match::mean) > 1 && sums.kept.size() > 2 && row.atTheEnd && row.explained();
        if (parts && row.explained() && (independentSums > 1 || (row.sparse && summed > 2))) {
            return Verdict.TOTAL;
        } else if (unevenMeans) {
            return parts && Arrays.stream(row.line.numbers()).anyMatch(number -> number % 1 > 0)
                    ? Verdict.TOTAL
                    : Verdict.DOUBTFUL;
        }
        boolean sumsUp = summed > 0
                && (row.count(match -> match.summed() > 0) > 1 || (row.explained() && (row.atTheEnd || row.sparse)));
        boolean rounded =
                row.sparse && row.atTheEnd && row.count(match -> sums.isNearSum(row.line, match.column())) > 0;
        return sumsUp || rounded ? Verdict.DOUBTFUL : Verdict.DATA;
    }

    /** The most rows that a number in a needed column is the sum of. */
    private long rowsSummed(Suspect row) {
        return row.matches.stream()
                .filter(match -> !parts || needed.contains(headings.get(match.column())))
                .mapToLong(Match::summed)
                .max()
                .orElse(0);
    }

    private void report(Row row, Verdict verdict) {
        if (verdict == Verdict.TOTAL) {
            row.notes().passOver(row, "a total or an average of other rows");
        } else if (parts && callingOf(row).contains(ONLY_A_TOTAL)) {
            throw row.place()
                    .fault(
                            "the row " + row.label()
                                    + " is called a total, but is not the sum of the rows above; remove it if it is a total, or rename it if it is data");
        } else {
            row.notes().doubt("total", "row", row.label(), "read as data, but may sum up other rows; if so, remove it");
        }
    }

    private Line line(Row row) {
        double[] numbers = new double[headings.size()];
        Arrays.setAll(
                numbers,
                column -> row.peek(headings.get(column)).map(Cell::shownNumber).orElse(Double.NaN));
        String kind = "";
        for (Heading column : needed) {
            kind += row.peek(column)
                    .filter(cell -> !names.contains(column) && !cell.isNumber() && cell.summary() == Summary.NONE)
                    .map(Cell::key)
                    .orElse("");
        }
        return new Line(row, numbers, kind);
    }

    private static long numberCount(Line line) {
        long count = 0;
        for (double number : line.numbers()) {
            count += Double.isNaN(number) ? 0 : 1;
        }
        return count;
    }

    /** A row with no name may have its label in another column. */
    private Set<Pattern> callingOf(Row row) {
        List<String> own = new ArrayList<>(names.size());
        names.forEach(column -> row.peek(column).ifPresent(cell -> own.add(cell.text())));
        char[] label = (own.isEmpty() ? row.cells().get(0).text() : String.join("\0", own)).toCharArray();
        for (int c = 0; c < label.length; c++) {
            label[c] = label[c] >= '0' && label[c] <= '9' ? '0' : label[c];
        }
        return callings.computeIfAbsent(
                new String(label),
                texts -> Stream.of(ONLY_A_TOTAL, SUMMARY, PERHAPS_SUMMARY, STATISTIC)
                        .filter(words -> Stream.of(texts.split("\0", -1))
                                .anyMatch(words.equals(ONLY_A_TOTAL) ? words.asMatchPredicate() : words.asPredicate()))
                        .collect(Collectors.toUnmodifiableSet()));
    }
}
