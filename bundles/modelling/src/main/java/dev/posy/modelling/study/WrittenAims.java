package dev.posy.modelling.study;

import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.tradeoff.Aim;
import dev.posy.modelling.Faults;
import dev.posy.modelling.assessed.Assessed;
import dev.posy.modelling.priced.PricedModel;
import dev.posy.modelling.reading.Reading;
import dev.posy.modelling.restated.Measurand;
import dev.posy.modelling.restated.Restating;
import dev.posy.modelling.written.WrittenModel;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The two aims of a built model. */
final class WrittenAims implements TwoAims {
    private final PricedModel model;
    private final Measurand first;
    private final Measurand second;
    private final Map<String, PricedModel> limited = new HashMap<>();

    WrittenAims(PricedModel model, Aim against) {
        this.model = model;
        if (!model.obstacles().isEmpty()) {
            throw new InputException(model.obstacles());
        }
        first = Measurand.objectiveOf(model.subject().written());
        second =
                Measurand.of(model.subject().written(), against, model.subject().place());
    }

    @Override
    public String unit() {
        return second.unit().toString();
    }

    @Override
    public boolean hasRatioScale() {
        return second.unit().offset() == 0;
    }

    @Override
    public String limitOfSecond() {
        return second.limit();
    }

    @Override
    public Model bestFirst() {
        return model;
    }

    @Override
    public Model bestFirst(double limit) {
        return limited(second, limit, second::limited);
    }

    @Override
    public Model bestSecond() {
        return restated(second::aimedAt, Map.of());
    }

    @Override
    public Model bestSecond(double limit) {
        return limited(first, limit, read -> second.aimedAt(first.limited(read)));
    }

    /** It is translated once, and then only priced again. */
    private Model limited(Measurand measurand, double limit, UnaryOperator<WrittenModel> change) {
        Map<String, Double> value = Map.of(measurand.limit(), limit);
        PricedModel known = limited.get(measurand.limit());
        PricedModel now = known == null ? restated(change, value) : known.at(value);
        limited.put(measurand.limit(), now);
        return now;
    }

    private PricedModel restated(UnaryOperator<WrittenModel> change, Map<String, Double> parameters) {
        try {
            return model.restated(Restating.of(Map.of(), change), parameters);
        } catch (InputException refused) {
            throw Faults.within(refused, "in the trade-off against '" + second.name() + "'");
        }
    }

    @Override
    public Reading read(Explanation answer) {
        Assessed design = model.subject().assess(Inquiry.pointOf(answer));
        return new Reading(
                design.cost(), design.verdict.valueOrNaN(second.formula(), second.unit()), design.choices.discrete());
    }
}
