package dev.posy.api.editing;

import java.util.List;

/**
 * A use of a name, from one offset up to another.
 *
 * @param detail what it is, such as "variable [mm]"
 * @param names what an answer calls it, with the indices left out, such as "line.diameter"; one for each copy of a component
 */
public record Mention(int from, int to, String detail, List<String> names) {
    public Mention {
        names = List.copyOf(names);
    }
}
