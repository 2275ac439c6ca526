package dev.posy.workbench.view;

import dev.posy.api.Explanation;
import dev.posy.api.check.Assessment;
import dev.posy.api.check.Utilisation;
import dev.posy.api.text.Figures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What an answer says of each line of a model: the highest utilisation of its constraints, its share of the cost, or its part in a conflict. A
 * line is also given by its text, and by how many like it come before, so that it is found again once other lines have come or gone.
 */
final class Margins {
    /** What rounds to 100% is shown as binding. */
    private static final double FULL = 0.9995;

    private record Note(String kind, String label, String about) {}

    private Margins() {}

    static List<Map<String, Object>> of(Explanation answer, Optional<Assessment> design, Map<String, String> texts) {
        Map<String, Note> byPlace = new HashMap<>();
        answer.conflict()
                .forEach(party -> byPlace.putIfAbsent(
                        party.place(), new Note("conflict", "conflict", "in conflict: " + party.name())));
        design.ifPresent(own -> {
            own.utilisations().stream()
                    .collect(Collectors.groupingBy(Utilisation::place))
                    .forEach((place, uses) -> byPlace.putIfAbsent(place, worstOf(uses)));
            sharesOf(answer, own)
                    .forEach((place, share) -> byPlace.putIfAbsent(
                            place, new Note("share", Figures.percent(share), "its share of the objective")));
        });
        List<Map<String, Object>> margins = new ArrayList<>();
        texts.forEach((path, text) -> {
            Map<String, Integer> counts = new HashMap<>();
            String[] lines = text.split("\n", -1);
            for (int line = 0; line < lines.length; line++) {
                String place = path + ":" + (line + 1);
                String code = lines[line].replaceFirst("#.*", "").strip();
                int turn = counts.merge(code, 1, Integer::sum);
                Note note = byPlace.get(place);
                if (note != null) {
                    margins.add(Map.of(
                            "path",
                            path,
                            "place",
                            place,
                            "code",
                            code,
                            "turn",
                            turn,
                            "kind",
                            note.kind,
                            "label",
                            note.label,
                            "about",
                            note.about));
                }
            }
        });
        return margins;
    }

    /** They come with the worst first. An equality is always at 100%, which says nothing. */
    private static Note worstOf(List<Utilisation> uses) {
        Utilisation worst =
                uses.stream().filter(use -> !use.sides().equality()).findFirst().orElse(uses.get(0));
        String about = worst.name() + (uses.size() == 1 ? "" : ", the tightest of " + Figures.of((double) uses.size()))
                + (worst.situation().isEmpty() ? "" : ", at " + worst.situation()) + ": "
                + Figures.of(worst.sides().small())
                + (worst.sides().equality() ? " = " : " ≤ ")
                + Figures.of(worst.sides().large(), worst.sides().unit());
        if (worst.sides().equality()) {
            return new Note("slack", "holds", about);
        }
        return worst.ratio()
                .map(ratio -> new Note(
                        ratio >= FULL ? "binds" : "slack",
                        String.format(Locale.ROOT, "%.1f%%", 100 * ratio),
                        "utilisation of " + about))
                .orElseGet(() -> new Note("slack", "holds", about));
    }

    private static Map<String, Double> sharesOf(Explanation answer, Assessment design) {
        Map<String, String> places = new HashMap<>();
        // Under uncertainty a place goes on to say which point it is for.
        design.costWorkings()
                .forEach(working -> places.putIfAbsent(
                        working.result().name(), working.place().replaceFirst("(:\\d+), for .*", "$1")));
        return answer.costByItem().stream()
                .filter(item -> Double.isFinite(item.fraction()))
                .collect(Collectors.groupingBy(
                        item -> places.getOrDefault(item.name(), ""),
                        Collectors.summingDouble(Explanation.Share::fraction)));
    }
}
