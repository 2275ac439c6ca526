package dev.posy.modelling.workbook;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** Reads SpreadsheetML, transitional or strict (ECMA-376, part 1, chapter 18). */
final class XlsxReader {
    /** A column's width is counted in digits of the default font. */
    private static final double POINTS_A_DIGIT = 5;

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** {@code kind} is the last word of the relationship's type, which both dialects share. */
    private record Relationship(String kind, String target) {}

    private record Formula(String text, Summary summary) {
        static final Formula NONE = new Formula("", Summary.NONE);
    }

    private final Archive archive;
    private final List<RichText> strings = new ArrayList<>();
    private final List<Style> styles = new ArrayList<>();
    private final Map<String, Formula> sharedFormulas = new HashMap<>();

    private LocalDate dayZero = Entry.DAY_ZERO;

    /** A writer that cannot calculate asks for this. A spreadsheet clears it once it has. */
    private boolean recalculateOnLoad;

    /** The sheets whose formulas may lag behind their inputs, by the workbook's own account (18.2.2, 18.3.1.79). */
    private final Set<Grid> stale = new HashSet<>();

    XlsxReader(Archive archive) {
        this.archive = archive;
    }

    List<Grid> sheets() throws IOException, XMLStreamException {
        String workbook = target(relationships(""), "officeDocument").orElse("xl/workbook.xml");
        Map<String, Relationship> parts = relationships(workbook);
        Map<Grid, Relationship> sheets = new LinkedHashMap<>();
        boolean unfinished = false;
        try (Xml xml = archive.open(workbook)) {
            while (xml.nextWithin(0)) {
                // A module of macros is listed as a sheet that has no part.
                if (xml.name().equals("sheet") && !xml.attribute("id").isEmpty()) {
                    boolean hidden =
                            xml.attribute("state").toLowerCase(Locale.ROOT).contains("hidden");
                    sheets.put(
                            archive.newSheet(unescaped(xml.attribute("name")), hidden),
                            Objects.requireNonNull(parts.get(xml.attribute("id"))));
                } else if (xml.name().equals("workbookPr") && xml.flag("date1904")) {
                    dayZero = Entry.DAY_ZERO_OF_1904;
                } else if (xml.name().equals("calcPr")) {
                    recalculateOnLoad = xml.flag("fullCalcOnLoad");
                    unfinished = xml.isOff("calcCompleted")
                            || (xml.attribute("calcMode").equals("manual") && xml.isOff("calcOnSave"));
                }
            }
        }
        archive.countAhead(sheets.values().stream().map(Relationship::target).toList(), Set.of("v", "is"));
        readStrings(target(parts, "sharedStrings").orElse("xl/sharedStrings.xml"));
        readStyles(target(parts, "styles").orElse("xl/styles.xml"));
        for (Map.Entry<Grid, Relationship> sheet : sheets.entrySet()) {
            read(sheet.getValue().target, sheet.getKey());
            readTables(sheet.getValue().target, sheet.getKey());
        }
        List<Grid> grids = List.copyOf(sheets.keySet());
        boolean calculated = target(parts, "calcChain").isPresent();
        markStandIns(grids, calculated);
        // A program that changes the inputs of a calculated workbook leaves the old results, and asks for new ones.
        (unfinished || (calculated && recalculateOnLoad) ? grids : stale).forEach(Grid::markFormulasStale);
        return grids;
    }

    /** Writers that cannot calculate save 0 for every formula. */
    private void markStandIns(List<Grid> grids, boolean calculated) {
        boolean allZero = Grid.everyFormulaIsZero(grids);
        if (recalculateOnLoad || (allZero && !calculated)) {
            grids.forEach(grid -> grid.markZeroFormulas(
                    recalculateOnLoad && allZero ? Entry.State.NOT_COMPUTED : Entry.State.SUSPECT));
        }
    }

    private Map<String, Relationship> relationships(String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String name = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, Relationship> byId = new HashMap<>();
        if (archive.has(name)) {
            try (Xml xml = archive.open(name)) {
                while (xml.nextWithin(0)) {
                    archive.countDefinition();
                    String type = xml.attribute("Type");
                    byId.put(
                            xml.attribute("Id"),
                            new Relationship(
                                    type.substring(type.lastIndexOf('/') + 1),
                                    resolve(folder, xml.attribute("Target"))));
                }
            }
        }
        return byId;
    }

    private static String resolve(String folder, String target) {
        String path = target.replace('\\', '/');
        Deque<String> segments = new ArrayDeque<>();
        for (String segment : (path.startsWith("/") ? path : folder + path).split("/", -1)) {
            switch (segment) {
                case "", "." -> {}
                case ".." -> segments.pollLast();
                default -> segments.add(segment);
            }
        }
        return String.join("/", segments);
    }

    private static Optional<String> target(Map<String, Relationship> parts, String kind) {
        return parts.values().stream()
                .filter(part -> part.kind.equals(kind))
                .map(Relationship::target)
                .findFirst();
    }

    private void readStrings(String part) throws IOException, XMLStreamException {
        if (archive.has(part)) {
            try (Xml xml = archive.open(part)) {
                while (xml.nextWithin(0)) {
                    if (xml.name().equals("si")) {
                        archive.countDefinition();
                        strings.add(richText(xml));
                    }
                }
            }
        }
    }

    /** The runs of a string, without its phonetic guide. */
    private static RichText richText(Xml xml) throws XMLStreamException {
        RichText.Builder text = new RichText.Builder();
        boolean raised = false;
        boolean struck = false;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            switch (xml.name()) {
                case "r" -> {
                    raised = false;
                    struck = false;
                }
                case "vertAlign" -> raised = xml.attribute("val").equals("superscript");
                case "strike" -> struck = isOn(xml);
                case "t" -> text.add(unescaped(xml.text()), raised, struck);
                case "rPh" -> xml.skip();
                default -> {}
            }
        }
        return text.build();
    }

    private static boolean isOn(Xml property) {
        return property.attribute("val").isEmpty() || property.flag("val");
    }

    /** Any character of a string may be written as _xHHHH_ (22.9.2.19). */
    private static String unescaped(String text) {
        return !text.contains("_x")
                ? text
                : ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    private void readStyles(String part) throws IOException, XMLStreamException {
        if (!archive.has(part)) {
            return;
        }
        Map<Integer, Style> formats = new HashMap<>();
        List<Boolean> struck = new ArrayList<>();
        try (Xml xml = archive.open(part)) {
            while (xml.nextWithin(0)) {
                archive.countDefinition();
                switch (xml.name()) {
                    case "numFmt" -> formats.put(xml.whole("numFmtId", 0), Style.of(xml.attribute("formatCode")));
                    case "font" -> struck.add(false);
                    case "strike" -> struck.set(struck.size() - 1, isOn(xml));
                    case "xf" -> {
                        int id = xml.whole("numFmtId", 0);
                        int font = xml.whole("fontId", 0);
                        styles.add(formats.getOrDefault(id, Style.builtIn(id))
                                .struckIf(font < struck.size() && struck.get(font)));
                    }
                    case "cellStyleXfs", "dxfs", "extLst" -> xml.skip();
                    default -> {}
                }
            }
        }
    }

    private void read(String part, Grid grid) throws IOException, XMLStreamException {
        sharedFormulas.clear();
        int row = -1;
        int column = -1;
        boolean hidden = false;
        try (Xml xml = archive.open(part)) {
            while (xml.nextWithin(0)) {
                switch (xml.name()) {
                    case "row" -> {
                        row = xml.whole("r", row + 2) - 1;
                        column = -1;
                        hidden = isHidden(xml, "ht", 1);
                    }
                    case "c" -> {
                        String reference = xml.attribute("r");
                        Address address =
                                reference.isEmpty() ? new Address(row, column + 1) : Address.of(reference, row);
                        row = address.row();
                        column = address.column();
                        Entry entry = entry(xml, column);
                        if (!entry.isBlank()) {
                            grid.put(row, column, entry);
                            if (hidden) {
                                grid.hiddenRows.set(row);
                            }
                        }
                    }
                    case "col" -> {
                        int last = Math.min(xml.whole("max", 0), Grid.MOST_COLUMNS);
                        int first = Math.max(xml.whole("min", 1), 1);
                        if (first <= last && isHidden(xml, "width", POINTS_A_DIGIT)) {
                            grid.hiddenColumns.set(first - 1, last);
                        }
                    }
                    case "sheetCalcPr" -> {
                        if (xml.flag("fullCalcOnLoad")) {
                            stale.add(grid);
                        }
                    }
                    case "mergeCell" -> grid.merge(Address.range(xml.attribute("ref")));
                    case "extLst", "controls", "oleObjects" -> xml.skip();
                    default -> {}
                }
            }
        }
    }

    private static boolean isHidden(Xml line, String size, double points) {
        return line.flag("hidden")
                || (!line.attribute(size).isBlank()
                        && Double.parseDouble(line.attribute(size)) * points < Grid.LEAST_VISIBLE);
    }

    /** Each table of a sheet is a part of its own (18.5.1.2). */
    private void readTables(String sheet, Grid grid) throws IOException, XMLStreamException {
        for (Relationship part : relationships(sheet).values()) {
            if (part.kind.equals("table") && archive.has(part.target)) {
                try (Xml xml = archive.open(part.target)) {
                    if (xml.nextWithin(0) && !xml.attribute("ref").isEmpty()) {
                        Grid.Range all = Address.range(xml.attribute("ref"));
                        int bottom = all.bottom() - xml.whole("totalsRowCount", 0);
                        grid.tables.add(new Grid.Range(all.top(), all.left(), bottom, all.right()));
                    }
                }
            }
        }
    }

    private Entry entry(Xml xml, int column) throws XMLStreamException {
        String type = xml.attribute("t");
        int index = xml.whole("s", 0);
        Style style = index < styles.size() ? styles.get(index) : Style.PLAIN;
        RichText value = null;
        Formula formula = Formula.NONE;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            switch (xml.name()) {
                case "v" -> value = new RichText(unescaped(xml.text()).strip(), false);
                case "is" -> value = richText(xml);
                case "f" -> formula = formula(xml, column);
                default -> xml.skip();
            }
        }
        if (value == null || value.text().isEmpty()) {
            // A formula that came to "" is saved as text, by a program that has calculated it.
            boolean blank = formula.text.isEmpty() || (value != null && type.equals("str") && !recalculateOnLoad);
            return new Entry(
                    "",
                    Double.NaN,
                    style,
                    blank ? Entry.State.SOUND : Entry.State.NOT_COMPUTED,
                    formula.text,
                    formula.summary);
        } else if (type.isEmpty() || type.equals("n")) {
            return Entry.ofNumber(value.text(), style, formula.text, formula.summary)
                    .datedFrom(dayZero);
        }
        RichText shown = switch (type) {
            case "s" -> strings.get(Integer.parseInt(value.text()));
            case "b" -> new RichText(String.valueOf(List.of("1", "true").contains(value.text())), false);
            default -> value;
        };
        return new Entry(
                shown.text(),
                Double.NaN,
                (type.equals("d") ? Style.DATE : style.ofText()).struckIf(style.struck() || shown.struck()),
                type.equals("e") ? Entry.State.ERROR : Entry.State.SOUND,
                formula.text,
                formula.summary);
    }

    /** A formula that was filled across is written out only in its first cell. */
    private Formula formula(Xml xml, int column) throws XMLStreamException {
        String shared = xml.attribute("si");
        String text = xml.text();
        if (text.isEmpty()) {
            return sharedFormulas.getOrDefault(shared, new Formula("...", Summary.NONE));
        }
        Formula formula = new Formula(text, Summary.of(text, column));
        if (!shared.isEmpty()) {
            sharedFormulas.put(shared, formula);
        }
        return formula;
    }
}
