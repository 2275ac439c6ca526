package dev.posy.modelling.priced;

import dev.posy.api.Program;
import dev.posy.modelling.reading.Reading;
import dev.posy.modelling.translation.Translation;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A translation's program with new coefficients, and the value of each step of its tape. */
record Repricing(double[] steps, Program program) {
    /** Empty if the new values change its terms or its exponents. */
    static Optional<Repricing> of(Translation translation, Map<String, Double> values) {
        Map<Integer, Double> inputs = new HashMap<>();
        for (Map.Entry<String, Double> value : values.entrySet()) {
            int position = translation.positionOf(value.getKey());
            int step = position < 0 ? -1 : translation.steps[position];
            if (step < 0
                    || !translation.tape.isInput(step)
                    || !Reading.readsAlike(
                            translation.written.parameters().get(position),
                            translation.tape.recorded(step),
                            value.getValue())) {
                return Optional.empty();
            }
            inputs.put(step, value.getValue());
        }
        Program program = translation.program;
        int[] coefficients = translation.origins.coefficients;
        return translation
                .tape
                .replay(inputs)
                .map(steps -> new Repricing(
                        steps,
                        program.withCoefficients(IntStream.range(0, program.termCount())
                                .mapToDouble(i -> coefficients[i] < 0 ? program.coefficient(i) : steps[coefficients[i]])
                                .toArray())));
    }
}
