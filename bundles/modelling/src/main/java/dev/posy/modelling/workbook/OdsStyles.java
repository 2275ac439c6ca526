package dev.posy.modelling.workbook;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** The styles of an OpenDocument spreadsheet (OpenDocument 1.3, part 3, chapter 16). */
final class OdsStyles {
    private static final int MOST_ANCESTORS = 20;
    private static final Pattern LENGTH = Pattern.compile("(\\d*\\.?\\d+)(cm|mm|in|pt|pc|px)");
    private static final Map<String, Double> POINTS =
            Map.of("cm", 72 / 2.54, "mm", 72 / 25.4, "in", 72.0, "pt", 1.0, "pc", 12.0, "px", 0.75);

    /** A name is unique only within its family. */
    private record Name(String family, String name) {}

    /** A style of a table, a row, a column, a cell or a span of text. Whatever it leaves empty is its parent's. */
    private record Look(String parent, String format, String strike, String position, String display, String size) {}

    private final Map<Name, Look> looks = new HashMap<>();
    private final Map<String, Style> formats = new HashMap<>();

    /** For a format in sections, the name of the first, which is that of positive numbers. */
    private final Map<String, String> firstSections = new HashMap<>();

    void readLook(Xml xml) throws XMLStreamException {
        Name name = new Name(xml.attribute("family"), xml.attribute("name"));
        String parent = xml.attribute("parent-style-name");
        String format = xml.attribute("data-style-name");
        String strike = "";
        String position = "";
        String display = "";
        String size = "";
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            if (xml.name().equals("text-properties")) {
                // For a span, LibreOffice may give only the type of the line.
                strike = xml.attribute("text-line-through-style");
                strike = strike.isEmpty() ? xml.attribute("text-line-through-type") : strike;
                position = xml.attribute("text-position");
            } else if (xml.name().equals("table-properties")) {
                display = xml.attribute("display");
            } else if (xml.name().equals("table-row-properties") && !xml.flag("use-optimal-row-height")) {
                size = xml.attribute("row-height");
            } else if (xml.name().equals("table-column-properties")) {
                size = xml.attribute("column-width");
            }
        }
        looks.put(name, new Look(parent, format, strike, position, display, size));
    }

    void readFormat(Xml xml) throws XMLStreamException {
        String kind = xml.name();
        String name = xml.attribute("name");
        boolean elapsed = xml.attribute("truncate-on-overflow").equals("false");
        firstSections.remove(name);
        boolean scaled = false;
        String unit = "";
        StringBuilder text = new StringBuilder();
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            switch (xml.name()) {
                case "hours", "minutes", "seconds" -> unit = unit.isEmpty() ? xml.name() : unit;
                case "number" -> scaled = !xml.attribute("display-factor").matches("|1(\\.0*)?");
                case "text", "currency-symbol" -> text.append(xml.text());
                case "map" -> firstSections.putIfAbsent(name, xml.attribute("apply-style-name"));
                default -> {}
            }
        }
        Style own = switch (kind) {
            case "percentage-style" ->
                Style.labelled(Style.Kind.PERCENT, text.toString().replace("%", ""), false);
            case "currency-style" -> Style.labelled(Style.Kind.CURRENCY, text.toString(), scaled);
            case "date-style", "time-style" -> elapsed ? Style.elapsed(unit) : Style.DATE;
            default -> Style.labelled(Style.Kind.PLAIN, text.toString(), scaled);
        };
        formats.put(name, own);
    }

    Style ofCell(String style) {
        String format = inherited("table-cell", style, Look::format);
        return formats.getOrDefault(
                        firstSections.getOrDefault(format, format), formats.getOrDefault(format, Style.PLAIN))
                .struckIf(isStruck("table-cell", style));
    }

    boolean isStruck(String family, String style) {
        return !List.of("", "none").contains(inherited(family, style, Look::strike));
    }

    /** The position is a word, or a percentage of the font's height. */
    boolean isRaised(String spanStyle) {
        String position = inherited("text", spanStyle, Look::position);
        return position.startsWith("super") || (!position.isEmpty() && "123456789".indexOf(position.charAt(0)) >= 0);
    }

    boolean isHidden(String tableStyle) {
        return inherited("table", tableStyle, Look::display).equals("false");
    }

    /** Whether a row or a column is too thin to show anything. */
    boolean hasNoSize(String family, String style) {
        Matcher size = LENGTH.matcher(inherited(family, style, Look::size));
        return size.matches()
                && Double.parseDouble(size.group(1)) * POINTS.getOrDefault(size.group(2), 1.0) < Grid.LEAST_VISIBLE;
    }

    private String inherited(String family, String style, Function<Look, String> property) {
        Look look = looks.get(new Name(family, style));
        for (int level = 0; look != null && property.apply(look).isEmpty() && level < MOST_ANCESTORS; level++) {
            look = looks.get(new Name(family, look.parent));
        }
        return look == null ? "" : property.apply(look);
    }
}
