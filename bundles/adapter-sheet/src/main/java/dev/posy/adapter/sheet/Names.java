package dev.posy.adapter.sheet;

import dev.posy.api.Warning;
import dev.posy.modelling.Spelling;
import dev.posy.modelling.table.Cell;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of a sheet's subsystems and limits. A slip in one would quietly make a second subsystem, or split a limit in two. */
final class Names {
    private static final int SHORTEST = 4;
    private static final int LONGEST = 60;
    private static final List<String> COSTS =
            List.of("capex", "opex", "price", "objective", "kost", "kosten", "cots", "csot");

    private static final Pattern DITTO =
            Pattern.compile("[\"'“”„″′〃 ]+|ditto|dito|do\\.|idem|same( as above)?|as above");

    /** The subsystems, or the limits of one of them. */
    private record Kind(boolean limit, String owner) {}

    private final Consumer<Warning> warnings;
    private final Map<Kind, Map<String, Cell>> firsts = new LinkedHashMap<>();

    Names(Consumer<Warning> warnings) {
        this.warnings = warnings;
    }

    String subsystem(Cell name) {
        return consistent(name, new Kind(false, ""));
    }

    String limit(Cell name, String owner) {
        return consistent(name, new Kind(true, owner));
    }

    /** Names that differ only in case are more likely one thing than two, but that is for the author to say. */
    private String consistent(Cell name, Kind kind) {
        if (DITTO.matcher(name.key()).matches()) {
            throw name.place()
                    .fault("'" + name.text() + "' could be a name, or could mean the name above; write the name out");
        }
        Cell first =
                firsts.computeIfAbsent(kind, unused -> new LinkedHashMap<>()).computeIfAbsent(name.key(), key -> name);
        if (!first.text().equals(name.text())) {
            throw name.place()
                    .fault("'" + name.text() + "' is written '" + first.text()
                            + "' above; spell them alike, or give them different names");
        }
        return first.text();
    }

    /** Refuses two limits that can hardly be meant as two, and warns of other names that are one slip apart. */
    void compare() {
        Set<String> told = new HashSet<>();
        firsts.forEach((kind, names) -> {
            // Two names are at most one slip apart only if they agree with at most one letter left out of each.
            Map<String, Cell> byRemainder = new HashMap<>();
            for (Cell name : names.values()) {
                if (kind.limit && COSTS.contains(name.key()) && told.add(name.key())) {
                    warnings.accept(new Warning(
                            "names",
                            name.place() + ": '" + name.text() + "' is read as a limit; only 'cost' adds to the cost"));
                }
                if (kind.limit && names.size() <= LONGEST) {
                    names.values().stream()
                            .filter(full -> isShortFor(name, full) && told.add(name.text() + "/" + full.text()))
                            .forEach(full -> warnOfTwo(full, name, kind));
                }
                for (String remainder : remainders(letters(name))) {
                    Cell other = byRemainder.putIfAbsent(remainder, name);
                    if (other != null
                            && !other.equals(name)
                            && told.size() < 10
                            && isSlip(other, name)
                            && told.add(other.text() + "/" + name.text())) {
                        report(other, name, kind);
                    }
                }
            }
        });
    }

    private void report(Cell first, Cell second, Kind kind) {
        String one = letters(first);
        String other = letters(second);
        String both = "'" + first.text() + "' and '" + second.text() + "'";
        // One letter for another makes real words, as head and heat are. So does a letter in front, as in wear and
        // swear.
        boolean twoWords = one.length() == other.length()
                ? IntStream.range(0, one.length())
                                .filter(at -> one.charAt(at) != other.charAt(at))
                                .count()
                        == 1
                : one.endsWith(other) || other.endsWith(one);
        if (kind.limit && !twoWords) {
            throw second.place()
                    .fault(
                            both
                                    + " could be one limit, whose rows add up, or two; spell them alike, or give them clearly different names");
        }
        warnOfTwo(first, second, kind);
    }

    private static boolean isShortFor(Cell name, Cell full) {
        return letters(name).length() >= SHORTEST - 1
                && full.key().matches("\\p{L}+")
                && full.key().length() > letters(name).length() + 1
                && full.key().startsWith(letters(name));
    }

    private void warnOfTwo(Cell first, Cell second, Kind kind) {
        warnings.accept(new Warning(
                "names",
                second.place() + ": '" + first.text() + "' and '" + second.text() + "' are read as two "
                        + (kind.limit ? "limits" : "subsystems") + "; if they are one, spell them alike"));
    }

    /** Names are numbered or lettered on purpose, as in pump 2, pumpB and stress x. */
    private static boolean isSlip(Cell first, Cell second) {
        String one = letters(first);
        String other = letters(second);
        if (one.equals(other)) {
            return first.text()
                    .replaceAll("[^\\d.]|\\.$", "")
                    .equals(second.text().replaceAll("[^\\d.]|\\.$", ""));
        } else if (stem(first).equals(stem(second)) || Math.max(one.length(), other.length()) < SHORTEST) {
            return false;
        }
        String longer = one.length() > other.length() ? one : other;
        boolean suffixed = longer.startsWith(one.length() > other.length() ? other : one);
        if (suffixed) {
            return longer.matches(".*(s|(.)\\2)");
        }
        return one.length() != other.length()
                || !Spelling.hint(one, List.of(other)).isEmpty();
    }

    private static String stem(Cell name) {
        return name.text().replaceAll("\\d+|(?<!\\p{L})\\p{L}(?!\\p{L})|(?<=\\p{Ll})\\p{Lu}$|[^\\p{L}]", "");
    }

    private static String letters(Cell name) {
        return Normalizer.normalize(name.key(), Normalizer.Form.NFD).replaceAll("[\\p{M}\\s.,:;()]", "");
    }

    private static List<String> remainders(String name) {
        return Stream.concat(
                        Stream.of(name),
                        IntStream.range(0, name.length() > LONGEST ? 0 : name.length())
                                .mapToObj(at -> name.substring(0, at) + name.substring(at + 1)))
                .toList();
    }
}
