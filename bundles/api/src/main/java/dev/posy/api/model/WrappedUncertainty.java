package dev.posy.api.model;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.uncertainty.Stages;
import dev.posy.api.uncertainty.Uncertainty;
import java.util.function.UnaryOperator;

/** Puts a model's wrapper around each model that comes of its uncertainty, so that an answer keeps what the wrapper adds. */
record WrappedUncertainty(Uncertainty inner, UnaryOperator<Model> wrapper) implements Uncertainty {
    @Override
    public Model nominal() {
        return wrapper.apply(inner.nominal());
    }

    @Override
    public Model whole() {
        return wrapper.apply(inner.whole());
    }

    @Override
    public Explanation solve(Explanation nominal, Stages stages, Options options) {
        Explanation answer = inner.solve(nominal, stages, options);
        return new Explanation(wrapper.apply(answer.model()), answer.result(), answer.remedies()).with(answer.facts());
    }
}
