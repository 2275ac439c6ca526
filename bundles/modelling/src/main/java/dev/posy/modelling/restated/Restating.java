package dev.posy.modelling.restated;

import dev.posy.modelling.written.Settings;
import dev.posy.modelling.written.WrittenModel;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * How a model is to differ from what its author wrote, beyond what is set.
 *
 * @param barred as in {@link Settings}, like {@code held}
 * @param change is made after the reading
 * @param lenient whether a stand-in will do, where there is no translation
 */
public record Restating(
        Map<String, Double> barred, Map<String, Double> held, UnaryOperator<WrittenModel> change, boolean lenient) {
    public static final Restating NONE = new Restating(Map.of(), Map.of(), UnaryOperator.identity(), false);
    public static final Restating AS_WRITTEN = new Restating(Map.of(), Map.of(), UnaryOperator.identity(), true);

    public static Restating of(Map<String, Double> held, UnaryOperator<WrittenModel> change) {
        return new Restating(Map.of(), held, change, false);
    }

    public Restating without(String choice, double value) {
        Map<String, Double> more = new HashMap<>(barred);
        more.put(choice, value);
        return new Restating(more, held, change, lenient);
    }

    public Restating withSignomials() {
        return new Restating(
                barred,
                held,
                model -> new Revision(change.apply(model)).allowSignomials().finish(),
                lenient);
    }
}
