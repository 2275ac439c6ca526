package dev.posy.report.html;

import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.SolverId;
import dev.posy.api.check.Assessment;
import dev.posy.api.check.Utilisation;
import dev.posy.api.fit.Fit;
import dev.posy.api.model.Comparison;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.note.Notation;
import dev.posy.api.note.TitleBlock;
import dev.posy.api.note.Working;
import dev.posy.api.text.Figures;
import dev.posy.api.text.Wording;
import dev.posy.report.chart.Labels;
import dev.posy.report.study.Utilisations;
import dev.posy.report.table.Column;
import dev.posy.report.table.LawText;
import dev.posy.report.table.SweepColumns;
import dev.posy.report.table.Table;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts that make a page a calculation note: its title block, the formulas with their numbers, the fitted laws and the model. */
final class Notes {
    private static final int MOST_FILES = 40;
    private static final int MOST_FORMULAS = 60;
    private static final int MOST_LAWS = 12;
    private static final int MOST_DATA = 40;
    private static final int MOST_LINES = 400;
    private static final int LONGEST_LINE = 400;
    private static final int LONGEST_FOOTER = 80;

    private Notes() {}

    /** The date is today's unless one is given. */
    static Object titleBlock(TitleBlock title) {
        Map<String, Object> view = new HashMap<>();
        Stream.of(TitleBlock.Field.values())
                .forEach(field -> view.put(field.name().toLowerCase(Locale.ROOT), title.get(field)));
        if (title.get(TitleBlock.Field.DATE).isEmpty()) {
            view.put("date", LocalDate.now(ZoneId.systemDefault()).toString());
        }
        view.put("footer", footer(title));
        view.put("version", SolverId.of("posy", Notes.class).version());
        view.put(
                "files",
                title.digests().entrySet().stream()
                        .limit(MOST_FILES)
                        .map(file -> Map.of("file", file.getKey(), "digest", file.getValue()))
                        .toList());
        view.put("moreFiles", more(title.digests().size() - MOST_FILES, "more file"));
        return view;
    }

    /** For each printed page. It goes into a string of CSS, where every character is escaped so that it stays text. */
    private static String footer(TitleBlock title) {
        String revision = title.get(TitleBlock.Field.REVISION);
        return (Labels.cut(title.get(TitleBlock.Field.PROJECT), LONGEST_FOOTER)
                        + (revision.isEmpty() ? "" : " (revision " + Labels.cut(revision, LONGEST_FOOTER) + ")"))
                .codePoints()
                .mapToObj(character -> String.format(Locale.ROOT, "\\%06x", character))
                .collect(Collectors.joining());
    }

    /** What every note has of its model. Unless {@code all} is wanted, long lists are cut short. */
    static void describe(Model given, Optional<Assessment> design, boolean all, Map<String, Object> view) {
        DetailedModel model = DetailedModel.of(given);
        view.put(
                "overrides",
                model.overrides().stream().limit(MOST_DATA).map(Wording::of).collect(Collectors.joining(", ")));
        view.put(
                "workings",
                design.map(own -> workings(own, model.objective().maximize(), all ? Integer.MAX_VALUE : MOST_FORMULAS))
                        .orElse(List.of()));
        view.put("varies", model.uncertainty().isPresent() && design.isPresent());
        view.put(
                "laws",
                model.fits().entrySet().stream()
                        .limit(MOST_LAWS)
                        .map(law -> law(law.getKey(), law.getValue(), all))
                        .toList());
        view.put("text", text(model));
    }

    private static String more(int left, String noun) {
        return left > 0 ? "and " + Figures.count(left, noun) : "";
    }

    private static List<Object> workings(Assessment design, boolean maximize, int most) {
        Function<Working, String> name = working -> working.result().name();
        return Stream.of(
                        group("Named values, worked out", design.valueWorkings(), name, Notes::working, most),
                        group(
                                "Constraints, worked out",
                                design.utilisations(),
                                Utilisation::name,
                                Notes::constraint,
                                most),
                        group(
                                maximize ? "The objective, worked out" : "Costs, worked out",
                                design.costWorkings(),
                                name,
                                Notes::working,
                                most))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Where there are too many, the first of each family stands for the others, since they have one formula. */
    private static <T> Optional<Object> group(
            String heading, List<T> all, Function<T, String> name, Function<T, Object> view, int most) {
        Set<String> families = new HashSet<>();
        List<Object> lines = all.stream()
                .filter(own -> all.size() <= most || families.add(SweepColumns.familyOf(name.apply(own))))
                .limit(most)
                .map(view)
                .toList();
        String more = all.size() > lines.size()
                ? "and " + Figures.of(all.size() - lines.size()) + " more, which --all works out too"
                : "";
        return Optional.<Object>of(Map.of("heading", heading, "lines", lines, "more", more))
                .filter(any -> !all.isEmpty());
    }

    private static Object working(Working working) {
        Quantity result = working.result();
        return line(
                result.name(),
                working.place(),
                List.of(side("", result.name(), Optional.of(working.formula()), result.value(), result.unit())),
                "",
                true);
    }

    private static Object constraint(Utilisation use) {
        List<Notation> formulas = use.formulas();
        Comparison sides = use.sides();
        String ratio = use.ratio()
                .map(Column.Style.UTILISATION.named("")::textOf)
                .map(share -> share + ", ")
                .orElse("");
        return line(
                use.name(),
                use.place(),
                List.of(
                        side("", use.name(), formulas.stream().findFirst(), sides.small(), sides.unit()),
                        side(
                                sides.equality() ? "must equal" : "at most",
                                use.name(),
                                formulas.stream().skip(1).findFirst(),
                                sides.large(),
                                sides.unit())),
                ratio + Utilisations.resultOf(use) + (use.situation().isEmpty() ? "" : ", for " + use.situation()),
                use.passes());
    }

    private static Object line(String name, String place, List<Object> sides, String verdict, boolean passes) {
        return Map.of(
                "name",
                name,
                "place",
                place.replaceFirst("^.*[/\\\\](?=[^/\\\\]*:\\d+(?:$|, for ))", ""),
                "sides",
                sides,
                "verdict",
                verdict,
                "passes",
                passes);
    }

    /** The formula, the same with its numbers, and the result. A step that would only repeat the one before is left out. */
    private static Object side(String lead, String name, Optional<Notation> formula, double value, String unit) {
        String scope = name.substring(0, name.replaceFirst("\\.(min|max)$", "").lastIndexOf('.') + 1);
        MathMl numbers = new MathMl(true, scope);
        List<Labels.Markup> steps = new ArrayList<>();
        Set<Labels.Markup> shown = new HashSet<>();
        BiConsumer<MathMl, Notation> step = (style, own) -> {
            if (shown.add(style.of(own))) {
                steps.add(steps.isEmpty() ? style.of(own) : style.equalTo(own));
            }
        };
        formula.ifPresent(
                own -> Stream.of(new MathMl(false, scope), numbers).forEach(style -> step.accept(style, own)));
        step.accept(numbers, Notation.number(value, unit));
        return Map.of("lead", lead, "steps", steps);
    }

    private static Object law(String name, Fit fit, boolean all) {
        List<Column> columns = new ArrayList<>();
        Stream.concat(fit.inputs().stream(), Stream.of(fit.output()))
                .forEach(own -> columns.add(new Column(own.name(), own.unit(), Column.Style.NUMBER)));
        columns.add(new Column("the law", fit.output().unit(), Column.Style.NUMBER));
        columns.add(new Column("error", "%", Column.Style.RATE));
        Table data = Table.of(
                "The data of " + name,
                columns,
                fit.rows().boxed().toList(),
                row -> DoubleStream.concat(
                                Arrays.stream(fit.logInputs(row)).map(Math::exp),
                                DoubleStream.of(
                                        Math.exp(fit.output().log(row)),
                                        Math.exp(fit.output().log(row) + fit.error(row)),
                                        100 * Math.expm1(fit.error(row))))
                        .<Object>mapToObj(Double::valueOf)
                        .toList());
        return Map.of(
                "name",
                name,
                "headline",
                LawText.headline(fit) + ".",
                "formula",
                new MathMl(false, "").of(LawNotation.of(fit)),
                "data",
                new TableViews(false, all).first(MOST_DATA, data));
    }

    /** With the numbers of its lines, by which the constraints are placed. */
    private static Object text(DetailedModel model) {
        List<String> lines = model.text().lines().toList();
        String listing = IntStream.range(0, Math.min(lines.size(), MOST_LINES))
                .mapToObj(at -> String.format(Locale.ROOT, "%3d  %s", at + 1, Labels.cut(lines.get(at), LONGEST_LINE)))
                .collect(Collectors.joining("\n"));
        return lines.isEmpty()
                ? false
                : Map.of("listing", new Labels.Listing(listing), "more", more(lines.size() - MOST_LINES, "more line"));
    }
}
