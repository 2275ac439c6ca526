package dev.posy.workbench.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Starting points for a model that does not exist yet. */
public final class Examples {
    /** Its files by their names, the model's first. */
    public record Example(String title, String about, Map<String, String> files) {}

    private static final Pattern TABLE = Pattern.compile("\"(?<name>[a-z]+(?<rest>(?:-[a-z]+)?\\.csv))\"");
    private static final List<Map.Entry<String, String>> OFFERED = List.of(
            Map.entry("cable", "One variable, two costs and a limit"),
            Map.entry("station", "A supplier's table, an option and alternatives"),
            Map.entry("pumping", "A subsystem for each row of a table"),
            Map.entry("cable-range", "Loads and prices that are not known exactly"),
            Map.entry("seasons", "Operating cases"),
            Map.entry("pump", "A cost law fitted to quotes"),
            Map.entry("plant", "Components from a library"));

    private Examples() {}

    /** Each has its tables named after the new model. */
    public static List<Example> named(String model) throws IOException {
        String stem = model.replaceFirst("\\.[^.]*$", "").replaceAll("[\"“”„]", "");
        List<Example> examples = new ArrayList<>();
        for (Map.Entry<String, String> offer : OFFERED) {
            String text = textOf(offer.getKey() + ".posy");
            Map<String, String> files = new LinkedHashMap<>(Map.of(model, text));
            for (Matcher table = TABLE.matcher(text); table.find(); ) {
                files.put(stem + table.group("rest"), textOf(table.group("name")));
            }
            files.put(model, TABLE.matcher(text).replaceAll('"' + Matcher.quoteReplacement(stem) + "${rest}\""));
            examples.add(new Example(offer.getKey(), offer.getValue(), files));
        }
        return examples;
    }

    private static String textOf(String name) throws IOException {
        try (InputStream text = Objects.requireNonNull(Examples.class.getResourceAsStream("examples/" + name))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        }
    }
}
