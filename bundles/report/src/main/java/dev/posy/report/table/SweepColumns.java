package dev.posy.report.table;

import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.model.Pick;
import dev.posy.api.text.Wording;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a series of answers shows of each design: choices, then variables, then named values. A choice's column has no unit.
 *
 * @param picked whether the user has named them, so that none may be left out. They then all count as variables.
 */
public record SweepColumns(List<Quantity> choices, List<Quantity> variables, List<Quantity> values, boolean picked) {
    private static final Pattern INDICES = Pattern.compile("\\[[^]]*]");

    /**
     * Those of some names, or all if there are none.
     *
     * @throws InputException if the model lacks one
     */
    public static SweepColumns of(Model model, List<String> names) {
        DetailedModel details = DetailedModel.of(model);
        Design any = Design.of(
                model.program(), new double[model.program().variables().size()]);
        SweepColumns all = new SweepColumns(
                details.options().entrySet().stream()
                        .filter(choice -> !choice.getValue().isEmpty())
                        .map(choice -> new Quantity(choice.getKey(), Double.NaN, ""))
                        .toList(),
                model.variables(any),
                details.values(any),
                false);
        List<Quantity> known = Stream.concat(
                        all.all().stream(), details.picks(any).stream().flatMap(SweepColumns::cellsOf))
                .toList();
        return names.isEmpty()
                ? all
                : new SweepColumns(
                        List.of(),
                        names.stream()
                                .flatMap(name -> named(name, known).stream())
                                .distinct()
                                .toList(),
                        List.of(),
                        true);
    }

    private static List<Quantity> named(String name, List<Quantity> known) {
        String wanted = name.replace(" ", "");
        List<Quantity> found = known.stream()
                .filter(column -> column.name().replace(" ", "").equals(wanted)
                        || familyOf(column.name()).equals(wanted))
                .toList();
        if (found.isEmpty()) {
            throw new InputException(Fault.in(
                    "--columns",
                    "the model has no '" + name + "'; it has "
                            + Wording.list(known.stream()
                                    .map(column -> familyOf(column.name()))
                                    .distinct()
                                    .toList())));
        }
        return found;
    }

    /** A name without its indices. */
    public static String familyOf(String name) {
        return INDICES.matcher(name).replaceAll("");
    }

    private static Stream<Quantity> cellsOf(Pick pick) {
        return pick.cells().stream()
                .filter(cell -> !cell.isText())
                .map(cell -> new Quantity(pick.name() + "." + cell.name(), cell.value(), cell.unit()));
    }

    /** At most so many of each kind, unless they are picked. */
    public SweepColumns fewer(int most) {
        return fewer(most, most);
    }

    /** The same, with a limit of their own for the named values. */
    public SweepColumns fewer(int most, int mostValues) {
        return picked
                ? this
                : new SweepColumns(first(most, choices), first(most, variables), first(mostValues, values), false);
    }

    private static List<Quantity> first(int most, List<Quantity> all) {
        return all.stream().limit(most).toList();
    }

    public SweepColumns withoutChoices(Collection<String> names) {
        return new SweepColumns(
                choices.stream()
                        .filter(choice -> !names.contains(choice.name()))
                        .toList(),
                variables,
                values,
                picked);
    }

    /** These variables alone, and the named values. */
    public SweepColumns withVariables(Collection<String> names) {
        return new SweepColumns(
                List.of(),
                variables.stream()
                        .filter(variable -> names.contains(variable.name()))
                        .toList(),
                values,
                picked);
    }

    public List<Quantity> all() {
        return Stream.of(choices, variables, values).flatMap(List::stream).toList();
    }

    public List<String> headings() {
        return all().stream()
                .map(column -> Table.heading(column.name(), column.unit()))
                .toList();
    }

    /** A number or an option for each column, or NaN. They are found by name, since a count may change a model's variables. */
    public List<Object> cells(Optional<Explanation> answer) {
        Map<String, Object> found = new HashMap<>();
        choices.forEach(choice -> found.put(choice.name(), ""));
        answer.filter(SweepRows::hasDesign).ifPresent(solved -> {
            Design design = solved.result().outcome().best().orElseThrow();
            List<Pick> picks = DetailedModel.of(solved.model()).picks(design);
            picks.forEach(pick -> found.put(pick.name(), pick.option()));
            Stream.of(
                            picks.stream().flatMap(SweepColumns::cellsOf),
                            solved.model().variables(design).stream(),
                            solved.values().stream())
                    .flatMap(some -> some)
                    .forEach(quantity -> found.put(quantity.name(), quantity.value()));
        });
        return all().stream()
                .map(column -> found.getOrDefault(column.name(), Double.NaN))
                .toList();
    }
}
