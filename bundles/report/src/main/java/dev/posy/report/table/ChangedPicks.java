package dev.posy.report.table;

import dev.posy.api.Explanation;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.model.Pick;
import dev.posy.api.text.Wording;
import java.util.LinkedHashMap;
import java.util.Map;

/** Follows the choices from one design of a series to the next. */
public final class ChangedPicks {
    private Map<String, String> last = Map.of();

    /** The option of each choice that is made otherwise than in the last answer that had a design. */
    public Map<String, String> at(Explanation answer) {
        if (!SweepRows.hasDesign(answer)) {
            return Map.of();
        }
        Map<String, String> before = last;
        last = new LinkedHashMap<>();
        DetailedModel.of(answer.model()).picks(answer.result().outcome().best().orElseThrow()).stream()
                .filter(pick -> pick.kind() != Pick.Kind.VALUE)
                .forEach(pick -> last.put(pick.name(), pick.option()));
        Map<String, String> changed = new LinkedHashMap<>(last);
        changed.entrySet()
                .removeIf(pick ->
                        before.getOrDefault(pick.getKey(), pick.getValue()).equals(pick.getValue()));
        return changed;
    }

    /** Such as "pump is now M-80"; empty if nothing has changed. */
    public static String inWords(Map<String, String> changed) {
        return Wording.list(changed.entrySet().stream()
                .map(pick -> pick.getKey() + " is now " + pick.getValue())
                .toList());
    }
}
