package dev.posy.api.tradeoff;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A let, a variable or a cost item, to be made small or large. */
public record Aim(String name, boolean maximize) {
    private static final Pattern FORM = Pattern.compile("(?i)\\s*(?<way>min|max)imi[sz]e\\s+(?<name>\\S.*?)\\s*");

    /**
     * Reads "minimize mass" or "maximize range".
     *
     * @throws IllegalArgumentException with what is wrong
     */
    public static Aim parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not like 'minimize mass' or 'maximize range'");
        }
        return new Aim(form.group("name"), form.group("way").equalsIgnoreCase("max"));
    }
}
