package dev.posy.study;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.Warning;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.text.Figures;
import dev.posy.api.text.Wording;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Place;
import dev.posy.modelling.Spelling;
import dev.posy.modelling.study.Checker;
import dev.posy.modelling.table.Cell;
import dev.posy.modelling.table.Heading;
import dev.posy.modelling.table.NamedValues;
import dev.posy.modelling.table.Table;
import dev.posy.modelling.table.TableFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a design from a table of names and values. In a workbook it may be spread over several sheets, as that of a solve is. */
final class DesignTable {
    private static final List<String> ANSWER = List.of("file", "kind", "subsystem", "name", "value", "unit");

    private final Checker checker;
    private final DetailedModel model;

    /** The names that a design may have, with their units. */
    private final Map<String, List<Quantity>> byKey;

    private final List<String> names;
    private final Set<String> texts;
    private final Set<String> lets;
    private final Map<String, Quantity> parameters;
    private final Set<String> derived = new LinkedHashSet<>();
    private final List<String> unitless = new ArrayList<>();
    private final Map<String, String> derivedByKey = new HashMap<>();

    DesignTable(Model given) {
        checker = new Checker(given);
        model = DetailedModel.of(given);
        texts = model.options().keySet();
        lets = Set.copyOf(checker.derivedNames());
        parameters = given.parameters().stream().collect(Collectors.toMap(Quantity::name, own -> own));
        Stream.concat(lets.stream(), parameters.keySet().stream())
                .sorted()
                .forEach(name -> derivedByKey.putIfAbsent(keyOf(name), name));
        List<Quantity> all = checker.names().stream()
                // A workbook's sheet of choices has a subsystem's own name beside "built".
                .flatMap(own -> own.name().endsWith(".built")
                        ? Stream.of(own, new Quantity(own.name().replaceFirst("\\.built$", ""), Double.NaN, ""))
                        : Stream.of(own))
                .toList();
        names = all.stream().map(Quantity::name).toList();
        byKey = all.stream().collect(Collectors.groupingBy(own -> keyOf(own.name())));
    }

    private static String keyOf(String name) {
        return Heading.key(name).replace(" ", "");
    }

    /** Capitals and spaces count only where two names differ in nothing else, or where the name is that of something else. */
    private Optional<Quantity> find(String name) {
        List<Quantity> alike = byKey.getOrDefault(keyOf(name), List.of());
        return alike.stream()
                .filter(own -> own.name().equals(name))
                .findFirst()
                .or(() -> alike.stream()
                        .filter(any -> alike.size() == 1 && !lets.contains(name) && !parameters.containsKey(name))
                        .findFirst());
    }

    List<Quantity> read(TableFile file, Place place, Consumer<Warning> warnings) {
        List<NamedValues> sheets = sheetsOf(file);
        if (sheets.isEmpty()) {
            throw place.fault(
                    "this has none of the model's variables, which are " + Wording.list(names) + hintFor(file));
        }
        Map<String, Quantity> design = new LinkedHashMap<>();
        Faults faults = new Faults();
        List<NamedValues.Entry> entries = sheets.stream()
                .flatMap(sheet -> sheet.entries(name -> !hint(name).isEmpty()).stream())
                .toList();
        entries.forEach(entry -> faults.attempt(() -> valueOf(entry).ifPresent(value -> {
            if (!value.equals(design.computeIfAbsent(value.name(), unused -> value))) {
                throw entry.nameCell
                        .place()
                        .fault("'" + value.name()
                                + "' is given twice, and differently; keep one design, or hide the other sheets");
            }
        })));
        faults.throwIfAny();
        Set<String> leftOut = checker.leftOut(List.copyOf(design.values()));
        if (!leftOut.isEmpty()) {
            UnreadRows unread = new UnreadRows(file, entries);
            unread.refuse((label, next) -> givenBy(label, next)
                    .filter(own -> leftOut.contains(nameOf(own)))
                    .map(Quantity::name));
            model.options().forEach((choice, options) -> {
                if (leftOut.contains(choice)) {
                    unread.mentionOf(choice, Set.copyOf(options)).ifPresent(warnings);
                }
            });
        }
        if (!unitless.isEmpty()) {
            warnings.accept(
                    new Warning("unit", place + ": the table gives no unit, so this reads " + Wording.list(unitless)));
        }
        if (!derived.isEmpty()) {
            warnings.accept(new Warning(
                    "passed-over",
                    place + ": passed over " + Wording.list(List.copyOf(derived)) + ", which the model itself gives"));
        }
        return List.copyOf(design.values());
    }

    /** What a cell names, if the next one could be its value. */
    private Optional<Quantity> givenBy(Cell label, Cell next) {
        String name = label.text().replaceFirst(" ?[:=]$", "");
        return find(name)
                .or(() -> find(withoutUnit(name)))
                .filter(own -> texts.contains(own.name()) || isSwitch(own) || NamedValues.isMeasure(next));
    }

    private static boolean isSwitch(Quantity own) {
        return nameOf(own).endsWith(".built");
    }

    /** A subsystem's own name stands for its switch. */
    private static String nameOf(Quantity own) {
        return own.name() + (Double.isNaN(own.value()) ? ".built" : "");
    }

    /** The one that has most of the variables, and others that hold little else. Those that have a heading "value" go before all. */
    private List<NamedValues> sheetsOf(TableFile file) {
        List<NamedValues> all = file.tables().stream()
                .flatMap(table ->
                        NamedValues.of(designIn(table), name -> find(name).isPresent()).stream())
                .sorted(Comparator.comparing(NamedValues::hasValueHeading)
                        .thenComparingDouble(NamedValues::knownShare)
                        .reversed())
                .toList();
        return all.stream()
                .filter(sheet -> sheet.equals(all.get(0))
                        || (sheet.knownShare() > 0.5
                                && sheet.hasValueHeading() == all.get(0).hasValueHeading()))
                .toList();
    }

    /** The CSV of an answer has a row for every figure, each with its kind. */
    private static Table designIn(Table table) {
        boolean ofAnswer = table.rows().stream()
                .limit(1)
                .anyMatch(header ->
                        header.cells().stream().map(Cell::text).toList().equals(ANSWER));
        return !ofAnswer
                ? table
                : new Table(
                        table.name(),
                        table.place(),
                        table.rows().stream()
                                .filter(row -> row.cells().stream()
                                        .anyMatch(cell -> cell.column() == 1
                                                && Set.of("kind", "variable", "choice")
                                                        .contains(cell.text())))
                                .toList());
    }

    private String hintFor(TableFile file) {
        return file.tables().stream()
                .flatMap(table -> table.rows().stream().limit(50))
                .flatMap(row -> row.cells().stream().limit(50))
                .filter(cell -> !cell.isNumber() && !hint(cell.text()).isEmpty())
                .map(cell -> "; it has '" + cell.text() + "'" + hint(cell.text()))
                .findFirst()
                .orElse("");
    }

    /** For a name as it stands, or without what may be its unit. */
    private String hint(String name) {
        String whole = Spelling.hint(name, names);
        return whole.isEmpty() ? Spelling.hint(withoutUnit(name), names) : whole;
    }

    private static String withoutUnit(String name) {
        return name.replaceFirst(" ?(\\[[^\\[]*]|\\(.*\\))$", "");
    }

    /** Empty for what the model itself gives. */
    private Optional<Quantity> valueOf(NamedValues.Entry entry) {
        Quantity own = find(entry.name).orElse(null);
        if (own == null) {
            passOver(entry);
            return Optional.empty();
        }
        Cell cell = entry.value;
        Quantity value = texts.contains(own.name())
                ? Quantity.text(own.name(), cell.text())
                : isSwitch(own)
                        ? new Quantity(nameOf(own), isBuilt(cell) ? 1 : 0, "")
                        : renamed(entry.quantity(own.unit()), own.name());
        if (!own.unit().isEmpty() && !entry.hasUnit()) {
            unitless.add(own.name() + " in " + own.unit());
        }
        try {
            checker.verify(value);
            return Optional.of(value);
        } catch (InputException refused) {
            throw cell.place().fault(refused.faults().get(0).cause());
        }
    }

    private static Quantity renamed(Quantity value, String name) {
        return new Quantity(name, value.value(), value.unit());
    }

    private static boolean isBuilt(Cell cell) {
        return switch (cell.key()) {
            case "built", "1.0", "1,0" -> true;
            case "not built", "0.0", "0,0" -> false;
            default -> cell.isYes();
        };
    }

    /** A parameter that differs from the model's must not pass unseen, since the design was made for another case. */
    private void passOver(NamedValues.Entry entry) {
        String name =
                lets.contains(entry.name) || parameters.containsKey(entry.name) ? entry.name : withoutUnit(entry.name);
        String own = lets.contains(name) || parameters.containsKey(name)
                ? name
                : derivedByKey.getOrDefault(keyOf(name), name);
        Quantity parameter = parameters.get(own);
        if (parameter == null && !lets.contains(own)) {
            throw entry.nameCell.place().fault("the model has no variable '" + entry.name + "'" + hint(entry.name));
        } else if (parameter != null) {
            String beside = entry.name.substring(name.length()).strip().replaceAll("^[\\[(]|[])]$", "");
            double given = model.convert(renamed(entry.quantity(beside.isEmpty() ? parameter.unit() : beside), own), "")
                    .value();
            if (Math.abs(given - parameter.value()) > 1e-9 * Math.abs(given)) {
                throw entry.nameCell
                        .place()
                        .fault("'" + own + "' is a parameter, and the model has "
                                + Figures.of(parameter.value(), parameter.unit()) + " for it, not "
                                + Figures.of(given, parameter.unit())
                                + "; set it with --set, or take it out of the design");
            }
        }
        derived.add(own);
    }
}
