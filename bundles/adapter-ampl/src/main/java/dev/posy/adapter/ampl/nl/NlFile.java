package dev.posy.adapter.ampl.nl;

import dev.posy.api.Source;
import dev.posy.api.tree.Interval;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What an .nl file says.
 *
 * @param defined by their indices, each after those that it uses
 * @param objective the first, unless there is none or it is 0, which is how JuMP says so
 */
public record NlFile(
        Header header,
        List<Interval> variableLimits,
        Set<Integer> wholes,
        Map<Integer, Double> starts,
        Map<Integer, Body> defined,
        List<Body> rows,
        List<Interval> rowLimits,
        Optional<Body> objective,
        boolean maximize) {
    /**
     * Reads one, in text or in binary.
     *
     * @throws InputException if it is damaged, or has what Posy cannot take
     */
    public static NlFile read(Source source) throws IOException {
        return NlReader.read(source);
    }

    public boolean isWhole(int variable) {
        return wholes.contains(variable);
    }
}
