package dev.posy.modelling.assessed;

import dev.posy.modelling.Place;
import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.written.WrittenModel;
import java.util.List;
import java.util.Map;

/**
 * A model as the judge sees it.
 *
 * @param settings the parameters that are not as written, and the variables that are fixed
 * @param inputLimits those of its outside functions
 */
public record Subject(
        Draft draft, WrittenModel written, Map<String, Double> settings, List<WrittenModel.Requirement> inputLimits) {

    public Assessed assess(Point design) {
        return new Assessed(this, design, design.judgedBy(written, settings));
    }

    public Place place() {
        return Place.named(draft.name);
    }
}
