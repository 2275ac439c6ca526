package dev.posy.modelling.counterpart;

import dev.posy.modelling.varying.Realisation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Names realisations, as in "for winter" or "for flow high". Such a label follows the name of each copy, and no two copies of a block have the same. */
final class Labels {
    private final Function<Realisation, String> names;
    private final Map<Realisation, String> known = new HashMap<>();
    private final Set<String> taken = new HashSet<>();

    Labels(Function<Realisation, String> names) {
        this.names = names;
    }

    String of(Realisation point) {
        return known.computeIfAbsent(point, unused -> {
            String label = "for " + names.apply(point);
            return taken.add(label) ? label : label + " (" + known.size() + ")";
        });
    }

    static String ofTemplate(int number) {
        return "for (template " + number + ")";
    }

    static boolean isOfTemplate(String subsystem) {
        return subsystem.startsWith("(template ");
    }

    static String subsystemOf(String label) {
        return label.substring(label.indexOf(' ') + 1);
    }
}
