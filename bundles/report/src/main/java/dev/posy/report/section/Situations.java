package dev.posy.report.section;

import static dev.posy.report.table.Column.Style.FRACTION;
import static dev.posy.report.table.Column.Style.NUMBER;
import static dev.posy.report.table.Column.Style.SHARE;
import static dev.posy.report.table.Column.Style.TEXT;
import static dev.posy.report.table.Column.Style.UNIT;

import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.text.Figures;
import dev.posy.api.text.Wording;
import dev.posy.api.uncertainty.Situation;
import dev.posy.report.table.Column;
import dev.posy.report.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cases, and the points of the ranges that decide a design. People get a few as they are, and many as a summary with those that decide. A
 * workbook and a script get them all.
 */
public final class Situations {
    private static final int FEW = 12;
    private static final int MOST_COLUMNS = 3;
    private static final int MOST_SUMMED = 12;
    private static final int MOST_CURVES = 4;
    private static final int CURVE_POINTS = 200;

    private final List<Situation> all;
    private final Model.Objective aim;
    private final String title;
    private final boolean withRanges;

    private Situations(List<Situation> all, Model.Objective aim, String title, boolean withRanges) {
        this.all = all;
        this.aim = aim;
        this.title = title;
        this.withRanges = withRanges;
    }

    /** {@code title} is that of the points which are no mere cases. */
    public static Section of(List<Situation> all, Model.Objective aim, String title, boolean withRanges) {
        Situations own = new Situations(all, aim, title, withRanges);
        return new Section(
                medium -> all.isEmpty()
                        ? List.of()
                        : new Situations(List.copyOf(all), aim, title, withRanges).tables(medium),
                json -> json.put("cases", all.stream().map(Situations::fields).toList()),
                csv -> all.forEach(one -> own.entries(one, csv)));
    }

    private static Consumer<Section.Fields> fields(Situation one) {
        return json -> json.put("name", one.name())
                .put("weight", one.weight())
                .put("decides", one.decides())
                .put("parameters", Quantities.byName(one.parameters(), Quantity::value))
                .put("variables", Quantities.byName(one.variables(), Quantity::value))
                .put("cost", one.cost())
                .put("binding", one.binding());
    }

    private void entries(Situation one, Section.Entries csv) {
        csv.add("case-cost", one.name(), "", one.cost(), aim.unit());
        one.parameters().forEach(own -> csv.add("case-parameter", one.name(), own.name(), own.value(), own.unit()));
        one.variables().forEach(own -> csv.add("case-variable", one.name(), own.name(), own.value(), own.unit()));
        one.binding().forEach(name -> csv.add("case-binding", one.name(), name, "", ""));
    }

    private List<Table> tables(Section.Medium medium) {
        List<Situation> cases =
                all.stream().filter(one -> one.weight().isPresent()).toList();
        if (medium == Section.Medium.WORKBOOK) {
            return List.of(table("Cases", all, Integer.MAX_VALUE, names -> String.join(", ", names)));
        }
        boolean listed = cases.size() <= FEW || medium == Section.Medium.TERMINAL_IN_FULL;
        int columns = medium == Section.Medium.TERMINAL_IN_FULL || medium == Section.Medium.REPORT ? FEW : MOST_COLUMNS;
        List<Table> tables = new ArrayList<>();
        tables.add(table(
                title,
                all.stream()
                        .filter(one -> one.weight().isEmpty() || (!listed && one.decides()))
                        .toList(),
                columns,
                Wording::list));
        tables.add(listed ? table("Cases" + otherwise(), cases, columns, Wording::list) : summary(cases));
        if (!listed) {
            tables.add(bindings(cases));
        }
        if (medium == Section.Medium.REPORT) {
            tables.addAll(cases.size() <= FEW ? List.of(bars()) : curves(cases));
        }
        return tables;
    }

    private String otherwise() {
        return withRanges ? ", with all else at its nominal value" : "";
    }

    private String costName() {
        return aim.maximize() ? "objective" : "cost";
    }

    /** Where there are more parameters than fit, the names of the points have to do. */
    private Table table(String heading, List<Situation> rows, int most, Function<List<String>, String> list) {
        Situation first = all.get(0);
        int parameters =
                first.parameters().size() > most ? 0 : first.parameters().size();
        Function<Situation, Stream<Quantity>> figures = one -> Stream.concat(
                one.parameters().stream().limit(parameters),
                one.variables().stream().limit(most));
        boolean weighted = rows.stream().anyMatch(one -> one.weight().isPresent());
        boolean priced = rows.stream().anyMatch(one -> !Double.isNaN(one.cost()));
        List<Column> columns = Stream.of(
                        Stream.of(TEXT.named(weighted ? "case" : "point")),
                        Stream.of(FRACTION.named("weight")).filter(any -> weighted),
                        figures.apply(first).map(own -> new Column(own.name(), own.unit(), NUMBER)),
                        Stream.of(new Column(costName(), aim.unit(), NUMBER)).filter(any -> priced),
                        Stream.of(TEXT.named("no room in")))
                .flatMap(some -> some)
                .toList();
        return Table.of(
                heading,
                columns,
                rows,
                one -> Stream.of(
                                Stream.of(one.name()),
                                Stream.of(one.weight()
                                                .<Object>map(share -> share)
                                                .orElse(""))
                                        .filter(any -> weighted),
                                figures.apply(one).map(Quantity::value),
                                Stream.of(one.cost()).filter(any -> priced),
                                Stream.of(list.apply(one.binding())))
                        .<Object>flatMap(some -> some)
                        .toList());
    }

    /** The cost, then the adjustable variables, and then the parameters. */
    private List<Function<Situation, Quantity>> series() {
        Situation first = all.get(0);
        return Stream.of(
                        Stream.<Function<Situation, Quantity>>of(
                                one -> new Quantity(costName(), one.cost(), aim.unit())),
                        IntStream.range(0, first.variables().size())
                                .<Function<Situation, Quantity>>mapToObj(
                                        v -> one -> one.variables().get(v)),
                        IntStream.range(0, first.parameters().size())
                                .<Function<Situation, Quantity>>mapToObj(
                                        p -> one -> one.parameters().get(p)))
                .flatMap(some -> some)
                .filter(own -> all.stream()
                                .filter(one -> one.weight().isPresent())
                                .mapToDouble(one -> own.apply(one).value())
                                .distinct()
                                .limit(2)
                                .count()
                        > 1)
                .toList();
    }

    private Table summary(List<Situation> cases) {
        List<Column> columns = List.of(
                TEXT.named("name"),
                NUMBER.named("least"),
                NUMBER.named("mean"),
                NUMBER.named("most"),
                UNIT.named("unit"));
        return Table.of(
                        "Over the " + Figures.count(cases.size(), "case") + otherwise(),
                        columns,
                        series().stream().limit(MOST_SUMMED).toList(),
                        own -> {
                            DoubleSummaryStatistics values = cases.stream()
                                    .mapToDouble(one -> own.apply(one).value())
                                    .summaryStatistics();
                            double mean = cases.stream()
                                    .mapToDouble(one -> one.weight().orElse(0.0)
                                            * own.apply(one).value())
                                    .sum();
                            return List.of(
                                    own.apply(cases.get(0)).name(),
                                    values.getMin(),
                                    mean,
                                    values.getMax(),
                                    own.apply(cases.get(0)).unit());
                        })
                .as(Table.Layout.WHOLE);
    }

    private static Table bindings(List<Situation> cases) {
        Map<String, DoubleSummaryStatistics> shares = new LinkedHashMap<>();
        cases.forEach(one -> one.binding()
                .forEach(name -> shares.computeIfAbsent(name, unused -> new DoubleSummaryStatistics())
                        .accept(one.weight().orElse(0.0))));
        return Table.of(
                        "How often each constraint has no room",
                        List.of(TEXT.named("constraint"), NUMBER.named("cases"), FRACTION.named("of the weight")),
                        shares.entrySet().stream()
                                .sorted(Comparator.comparingLong(
                                        own -> -own.getValue().getCount()))
                                .toList(),
                        own -> List.of(
                                own.getKey(),
                                (double) own.getValue().getCount(),
                                own.getValue().getSum()))
                .as(Table.Layout.LIST);
    }

    private Table bars() {
        double most = all.stream().mapToDouble(Situation::cost).max().orElseThrow();
        List<Situation> drawn = all.size() > 1 && all.stream().allMatch(one -> one.cost() > 0) ? all : List.of();
        return Table.of(
                        "The " + costName() + " at each, beside the highest",
                        List.of(TEXT.named(""), new Column("", aim.unit(), NUMBER), SHARE.named("")),
                        drawn,
                        one -> List.of(one.name(), one.cost(), one.cost() / most))
                .as(Table.Layout.LIST);
    }

    /** Duration curves: each value against the share of the weight that has at least as much. */
    private List<Table> curves(List<Situation> cases) {
        return series().stream()
                .limit(MOST_CURVES)
                .map(own -> {
                    List<Situation> sorted = cases.stream()
                            .sorted(Comparator.comparingDouble(
                                    one -> -own.apply(one).value()))
                            .toList();
                    List<List<Object>> rows = new ArrayList<>();
                    double share = 0;
                    for (int c = 0; c < sorted.size(); c++) {
                        share += sorted.get(c).weight().orElse(0.0);
                        if (share * CURVE_POINTS >= rows.size() || c == sorted.size() - 1) {
                            rows.add(List.of(
                                    100 * share, own.apply(sorted.get(c)).value()));
                        }
                    }
                    Quantity named = own.apply(cases.get(0));
                    return new Table(
                            "",
                            List.of(
                                    new Column("share of the cases with at least as much", "%", NUMBER),
                                    new Column(named.name(), named.unit(), NUMBER)),
                            rows,
                            Table.Layout.CURVE);
                })
                .toList();
    }
}
