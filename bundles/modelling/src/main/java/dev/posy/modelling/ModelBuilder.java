package dev.posy.modelling;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Warning;
import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.translation.Translation;
import java.util.HashMap;
import java.util.Map;

/**
 * Builds one {@link Model}, on one thread.
 *
 * <pre>{@code
 * ModelBuilder model = new ModelBuilder("pipe");
 * Expression price = model.parameter("price", 60, "USD/m^2");
 * Unknown bore = model.variable("bore", "mm").to(400);
 * model.cost("pipe", price.times(bore).times(Expression.of(2, "km")));
 * model.require("flow", bore.pow(2).atLeast(Expression.of(0.3, "ft^2")));
 * Model built = model.build();
 * }</pre>
 */
public final class ModelBuilder extends Scope {
    private final Map<String, Scope> subsystems = new HashMap<>();

    public ModelBuilder(String modelName) {
        super(new Draft(modelName), "");
    }

    /** The subsystem of this name, new or known. */
    public Scope subsystem(String subsystemName) {
        draft.subsystems.add(subsystemName);
        return subsystems.computeIfAbsent(subsystemName, unused -> new Scope(draft, subsystemName));
    }

    /** Sets the whole objective, in place of cost items. */
    public ModelBuilder minimize(Expression objective) {
        addItem("objective", objective.node, null, true);
        return this;
    }

    /** Sets the whole objective, in place of cost items. Its reciprocal must be a valid cost. */
    public ModelBuilder maximize(Expression objective) {
        addItem("objective", objective.node, null, true);
        draft.maximize = true;
        return this;
    }

    /** Lets {@link Model#with} read a unit of the author's own. */
    public ModelBuilder unit(Unit own) {
        requireOpen();
        draft.ownUnits.add(own.measure);
        return this;
    }

    /** Tells whoever reads an answer of a doubt in the input, or of something in it that was passed over. */
    public ModelBuilder warn(Warning warning) {
        requireOpen();
        draft.warnings.add(warning);
        return this;
    }

    /** Keeps the model as its author wrote it, for the report. */
    public ModelBuilder text(String written) {
        requireOpen();
        draft.text = written;
        return this;
    }

    /**
     * Translates the model into program A. The builder cannot be used afterwards.
     *
     * @throws InputException if units do not match or the model is no geometric program, with each place at fault
     */
    public Model build() {
        draft.built = true;
        return Translation.modelOf(draft);
    }
}
