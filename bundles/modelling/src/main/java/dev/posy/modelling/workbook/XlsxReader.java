package dev.posy.modelling.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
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
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** {@code kind} is the last word of the relationship's type, which both dialects share. */
    private record Relationship(String kind, String target) {}

    private record Formula(String text, Summary summary) {
        static final Formula NONE = new Formula("", Summary.NONE);
    }

    private final Archive archive;
    private final List<String> strings = new ArrayList<>();
    private final List<Style> styles = new ArrayList<>();
    private final Map<String, Formula> sharedFormulas = new HashMap<>();

    /** A writer that cannot calculate asks for this. A spreadsheet clears it once it has. */
    private boolean recalculateOnLoad;

    XlsxReader(Archive archive) {
        this.archive = archive;
    }

    List<Grid> sheets() throws IOException, XMLStreamException {
        String workbook = target(relationships(""), "officeDocument").orElse("xl/workbook.xml");
        Map<String, Relationship> parts = relationships(workbook);
        Map<Grid, Relationship> sheets = new LinkedHashMap<>();
        try (Xml xml = archive.open(workbook)) {
            while (xml.nextWithin(0)) {
                if (xml.name().equals("sheet")) {
                    boolean hidden =
                            xml.attribute("state").toLowerCase(Locale.ROOT).contains("hidden");
                    sheets.put(
                            new Grid(xml.attribute("name"), hidden, archive),
                            Objects.requireNonNull(parts.get(xml.attribute("id"))));
                }
                recalculateOnLoad |= xml.name().equals("calcPr") && xml.flag("fullCalcOnLoad");
            }
        }
        archive.countAhead(sheets.values().stream().map(Relationship::target).toList(), Set.of("v", "is"));
        readStrings(target(parts, "sharedStrings").orElse("xl/sharedStrings.xml"));
        readStyles(target(parts, "styles").orElse("xl/styles.xml"));
        for (Map.Entry<Grid, Relationship> sheet : sheets.entrySet()) {
            read(sheet.getValue().target, sheet.getKey());
        }
        List<Grid> grids = List.copyOf(sheets.keySet());
        markStandIns(grids, target(parts, "calcChain").isPresent());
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
                    String target = xml.attribute("Target");
                    String path = (target.startsWith("/") ? target : folder + target)
                            .replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "");
                    byId.put(
                            xml.attribute("Id"),
                            new Relationship(xml.attribute("Type").replaceAll(".*/", ""), path));
                }
            }
        }
        return byId;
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
                        strings.add(richText(xml));
                    }
                }
            }
        }
    }

    /** The runs of a string, without its phonetic guide. */
    private static String richText(Xml xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            if (xml.name().equals("t")) {
                text.append(xml.text());
            } else if (xml.name().equals("rPh")) {
                xml.skip();
            }
        }
        return text.indexOf("_x") < 0
                ? text.toString()
                : ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    private void readStyles(String part) throws IOException, XMLStreamException {
        if (!archive.has(part)) {
            return;
        }
        Map<Integer, String> codes = new HashMap<>();
        List<Boolean> struck = new ArrayList<>();
        try (Xml xml = archive.open(part)) {
            while (xml.nextWithin(0)) {
                switch (xml.name()) {
                    case "numFmt" -> codes.put(xml.whole("numFmtId", 0), xml.attribute("formatCode"));
                    case "font" -> struck.add(false);
                    case "strike" ->
                        struck.set(struck.size() - 1, xml.attribute("val").isEmpty() || xml.flag("val"));
                    case "xf" -> {
                        int id = xml.whole("numFmtId", 0);
                        int font = xml.whole("fontId", 0);
                        styles.add(Style.of(id, codes.getOrDefault(id, ""), font < struck.size() && struck.get(font)));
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
        try (Xml xml = archive.open(part)) {
            while (xml.nextWithin(0)) {
                switch (xml.name()) {
                    case "row" -> {
                        row = xml.whole("r", row + 2) - 1;
                        column = -1;
                        if (xml.flag("hidden")) {
                            grid.hiddenRows.add(row);
                        }
                    }
                    case "c" -> {
                        column = xml.attribute("r").isEmpty() ? column + 1 : columnOf(xml.attribute("r"));
                        Entry entry = entry(xml, column);
                        if (!entry.text().isEmpty() || entry.state() != Entry.State.SOUND) {
                            grid.put(row, column, entry);
                        }
                    }
                    case "mergeCell" -> {
                        String[] ends = xml.attribute("ref").split(":", -1);
                        String last = ends[ends.length - 1];
                        grid.merge(new Grid.Range(rowOf(ends[0]), columnOf(ends[0]), rowOf(last), columnOf(last)));
                    }
                    case "extLst", "controls", "oleObjects" -> xml.skip();
                    default -> {}
                }
            }
        }
    }

    private Entry entry(Xml xml, int column) throws XMLStreamException {
        String type = xml.attribute("t");
        int index = xml.whole("s", 0);
        Style style = index < styles.size() ? styles.get(index) : Style.PLAIN;
        String value = null;
        Formula formula = Formula.NONE;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            switch (xml.name()) {
                case "v" -> value = xml.text().strip();
                case "is" -> value = richText(xml);
                case "f" -> formula = formula(xml, column);
                default -> xml.skip();
            }
        }
        if (value == null || value.isEmpty()) {
            // A formula that came to "" is saved as text, by a program that has calculated it.
            boolean blank = formula.text.isEmpty() || (value != null && type.equals("str") && !recalculateOnLoad);
            return new Entry(
                    "",
                    Double.NaN,
                    style,
                    blank ? Entry.State.SOUND : Entry.State.NOT_COMPUTED,
                    formula.text,
                    formula.summary);
        }
        boolean numeric = type.isEmpty() || type.equals("n");
        String text = switch (type) {
            case "s" -> strings.get(Integer.parseInt(value));
            case "b" -> String.valueOf(value.equals("1") || value.equals("true"));
            default -> numeric ? Entry.digits(value) : value;
        };
        return new Entry(
                text,
                numeric ? Double.parseDouble(value) : Double.NaN,
                type.equals("d")
                        ? new Style(Style.Kind.DATE, "", style.struck())
                        : numeric || style.struck() ? style : Style.PLAIN,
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

    private static int columnOf(String address) {
        int column = 0;
        for (int at = 0; at < Math.min(3, address.length()) && address.charAt(at) >= 'A'; at++) {
            column = 26 * column + Character.toUpperCase(address.charAt(at)) - 'A' + 1;
        }
        return column - 1;
    }

    private static int rowOf(String address) {
        return Integer.parseInt(address.replaceAll("\\D", "")) - 1;
    }
}
