package dev.posy.modelling.written;

import dev.posy.api.program.OutsideUse;
import dev.posy.modelling.units.Measure;
import java.util.List;
import java.util.stream.IntStream;

/** An outside function's name, the names and units of its inputs, and the unit of its value. */
public record OutsideDeclaration(String name, List<String> inputs, List<Measure> units, Measure unit) {
    public OutsideUse.Signature signature() {
        return new OutsideUse.Signature(
                name,
                IntStream.range(0, inputs.size())
                        .mapToObj(j -> heading(inputs.get(j), units.get(j)))
                        .toList(),
                heading(name, unit));
    }

    /** An input, for a message. */
    public String describe(int input) {
        return "'" + inputs.get(input) + "' of '" + name + "'";
    }

    private static String heading(String word, Measure measure) {
        return measure.equals(Measure.ONE) ? word : word + " [" + measure + "]";
    }
}
