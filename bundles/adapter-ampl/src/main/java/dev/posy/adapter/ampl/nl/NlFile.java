package dev.posy.adapter.ampl.nl;

import dev.posy.api.Source;
import dev.posy.api.tree.Interval;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What an .nl file says.
 *
 * @param defined by their indices, each after those that it uses
 * @param objective the first, if there is any
 */
public record NlFile(
        Header header,
        List<Interval> variableLimits,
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
        return header.whole.get(variable);
    }
}
