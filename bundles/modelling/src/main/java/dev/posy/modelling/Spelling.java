package dev.posy.modelling;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;

/** Suggests what a misspelt name may have meant. */
public final class Spelling {
    private static final int LONGEST = 60;

    private Spelling() {}

    /** "; did you mean 'x'?" for the nearest known name, or nothing if none is near. */
    public static String hint(String wrong, Collection<String> known) {
        if (wrong.length() > LONGEST) {
            return "";
        }
        int most = Math.max(wrong.length() > 2 ? 1 : 0, wrong.length() / 3);
        return known.stream()
                .filter(name -> Math.abs(name.length() - wrong.length()) <= most && distance(wrong, name) <= most)
                .min(Comparator.<String>comparingInt(name -> distance(wrong, name))
                        .thenComparing(Comparator.naturalOrder()))
                .map(name -> "; did you mean '" + name + "'?")
                .orElse("");
    }

    /** The edit distance, with case ignored, and with letters in another order counted as one slip. */
    @SuppressWarnings("deprecation") // Its successor would be one more library.
    private static int distance(String one, String other) {
        String first = one.toLowerCase(Locale.ROOT);
        String second = other.toLowerCase(Locale.ROOT);
        int edits = StringUtils.getLevenshteinDistance(first, second);
        return edits == 2
                        && Arrays.equals(
                                first.chars().sorted().toArray(),
                                second.chars().sorted().toArray())
                ? 1
                : edits;
    }
}
