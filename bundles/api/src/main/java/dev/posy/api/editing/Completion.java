package dev.posy.api.editing;

import java.util.List;

/** Words that could stand from an offset on. They are not narrowed by what has been typed of one. */
public record Completion(int from, List<Option> options) {
    /** A word, and a few more that say what it is. */
    public record Option(String word, String detail) {}

    public Completion {
        options = List.copyOf(options);
    }
}
