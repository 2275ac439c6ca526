package dev.posy.modelling.written;

import java.util.Map;

/**
 * What has been set in a model.
 *
 * @param numbers for parameters, or for variables to be fixed at, each in its own unit
 * @param texts for parameters that are text, and the option of each choice that is fixed
 * @param barred for a discrete variable, a value that it may not have
 * @param held for a variable, the number that stands in its place, whatever its limits say
 */
public record Settings(
        Map<String, Double> numbers, Map<String, String> texts, Map<String, Double> barred, Map<String, Double> held) {
    public static final Settings NONE = new Settings(Map.of(), Map.of(), Map.of(), Map.of());
}
