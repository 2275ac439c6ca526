package dev.posy.api.model;

import dev.posy.api.Model;
import dev.posy.api.Warning;
import java.util.List;
import java.util.stream.Stream;

/** A model with warnings added to its own. */
final class AnnotatedModel extends ForwardingModel {
    private final List<Warning> added;

    AnnotatedModel(Model model, List<Warning> added) {
        super(model);
        this.added = added;
    }

    @Override
    protected Model around(Model changed) {
        return new AnnotatedModel(changed, added);
    }

    @Override
    public List<Warning> warnings() {
        return Stream.concat(super.warnings().stream(), added.stream()).toList();
    }
}
