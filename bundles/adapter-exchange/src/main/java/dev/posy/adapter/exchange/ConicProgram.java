package dev.posy.adapter.exchange;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The sections of a CBF file: optimize c·x + c₀ with x in free and exponential cones, and Ax + b in linear ones. */
final class ConicProgram {
    /** One row of Ax + b, or the objective. */
    static final class Row {
        final String cone;
        final Map<Integer, Double> entries = new HashMap<>(4);
        double constant;

        Row(String cone) {
            this.cone = cone;
        }
    }

    final Row objective = new Row("F");
    final List<Row> rows = new ArrayList<>();
    /** The first variable of each exponential cone. */
    final BitSet coneStarts = new BitSet();

    int variables;
    boolean maximize;

    private final Words words;
    private final int most;

    ConicProgram(Words words, int most) throws IOException {
        this.words = words;
        this.most = most;
        Set<String> seen = new HashSet<>();
        do {
            String keyword = words.next("a section's keyword");
            if (seen.isEmpty() && !keyword.equals("VER")) {
                throw words.fault("a CBF file starts with VER, not '" + keyword + "'");
            } else if (!seen.add(keyword)) {
                throw words.fault("there are two sections " + keyword);
            }
            section(keyword);
        } while (words.hasNext());
        if (!seen.containsAll(List.of("OBJSENSE", "VAR"))) {
            throw words.fault("the file ends without the sections OBJSENSE and VAR; it may have been cut short");
        }
    }

    private void section(String keyword) throws IOException {
        switch (keyword) {
            case "VER" -> words.whole("the version", 1, 4);
            case "OBJSENSE" ->
                maximize = oneOf("the sense", List.of("MIN", "MAX")).equals("MAX");
            case "VAR" ->
                cones("variables", List.of("F", "EXP"), (cone, size) -> {
                    coneStarts.set(variables, cone.equals("EXP"));
                    variables += size;
                });
            case "CON" ->
                cones(
                        "rows",
                        List.of("L=", "L-", "L+", "F"),
                        (cone, size) -> IntStream.range(0, size).forEach(r -> rows.add(new Row(cone))));
            case "OBJBCOORD" -> objective.constant = words.number("the objective's constant");
            case "OBJACOORD", "ACOORD" -> {
                for (int left = count(); left > 0; left--) {
                    Row row = keyword.equals("ACOORD") ? rows.get(words.whole("a row", 0, rows.size() - 1)) : objective;
                    if (row.entries.put(words.whole("a variable", 0, variables - 1), words.number("a coefficient"))
                            != null) {
                        throw words.fault("this coordinate is given twice");
                    }
                }
            }
            case "BCOORD" -> {
                BitSet given = new BitSet();
                for (int left = count(); left > 0; left--) {
                    int row = words.whole("a row", 0, rows.size() - 1);
                    if (given.get(row)) {
                        throw words.fault("this coordinate is given twice");
                    }
                    given.set(row);
                    rows.get(row).constant = words.number("a constant");
                }
            }
            default ->
                throw words.fault(
                        "'" + keyword
                                + "' is not a section of a geometric program; integers, matrices and power cones are not supported");
        }
    }

    private int count() throws IOException {
        return words.whole("a count", 0, most);
    }

    private void cones(String what, List<String> allowed, BiConsumer<String, Integer> add) throws IOException {
        int left = words.whole("the number of " + what, 0, most);
        for (int cones = count(); cones > 0; cones--) {
            String cone = oneOf("in a geometric program, a cone of " + what, allowed);
            int size = cone.equals("EXP")
                    ? words.whole("the size of an exponential cone", 3, Math.min(3, left))
                    : words.whole("a cone's size", 1, left);
            add.accept(cone, size);
            left -= size;
        }
        if (left != 0) {
            throw words.fault("the cones leave " + left + " " + what + " over");
        }
    }

    private String oneOf(String what, List<String> allowed) throws IOException {
        String word = words.next(what);
        if (!allowed.contains(word)) {
            throw words.fault(what + " must be " + String.join(" or ", allowed) + ", not " + word);
        }
        return word;
    }
}
