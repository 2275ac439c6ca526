package dev.posy.api;

import java.util.List;

/**
 * Something to know about a result. The code is stable and meant for programs; the message is for people.
 *
 * @param variables the variables that it is about, if any
 */
public record Warning(String code, String message, List<String> variables) {
    public Warning {
        variables = List.copyOf(variables);
    }

    public Warning(String code, String message) {
        this(code, message, List.of());
    }
}
