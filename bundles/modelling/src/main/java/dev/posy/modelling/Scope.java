package dev.posy.modelling;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The top of a model, or one subsystem. What is declared in a subsystem is named {@code subsystem.name}. A declaration
 * that clashes with an earlier one throws an {@link InputException}.
 */
public sealed class Scope permits ModelBuilder {
    final Draft draft;
    /** Empty at the top. */
    final String name;

    Scope(Draft draft, String name) {
        this.draft = draft;
        this.name = name;
    }

    /** A number that {@link Model#with} can change, and that gets a sensitivity. The unit may be empty. */
    public final Expression parameter(String parameterName, double value, String unit) {
        return parameter(parameterName, Expression.of(value, unit));
    }

    /** A parameter that is worked out from others, unless it is set. */
    public final Expression parameter(String parameterName, Expression value) {
        Parameter parameter = new Parameter(qualified(parameterName), value, null, placeOf(value, parameterName));
        return declare(draft.parameters, parameter.name, parameter);
    }

    /** The same, reported in a unit of its own, which a bare number is taken to be in. */
    public final Expression parameter(String parameterName, Expression value, Unit unit) {
        Parameter parameter =
                new Parameter(qualified(parameterName), value.assuming(unit), unit, placeOf(value, parameterName));
        return declare(draft.parameters, parameter.name, parameter);
    }

    /** A positive unknown. At the top it is a coupling variable. The unit may be empty. */
    public final Unknown variable(String variableName, String unit) {
        return variable(variableName, Unit.of(unit), Place.named(qualified(variableName)));
    }

    /** The same, for an adapter that knows where it was declared. */
    public final Unknown variable(String variableName, Unit unit, Place place) {
        if (unit.offset != 0) {
            throw place.fault("a variable cannot be in " + unit + ", whose offset breaks every power law; use K");
        }
        Unknown unknown = new Unknown(qualified(variableName), unit, this, place);
        return declare(draft.unknowns, unknown.name, unknown);
    }

    /** Adds one item to the cost. The total is reported in the unit of the first item. */
    public final Scope cost(String itemName, Expression cost) {
        addItem(itemName, cost, false);
        return this;
    }

    public final Scope require(String constraintName, Relation relation) {
        return require(constraintName, relation, Place.named(qualified(constraintName)));
    }

    /** The same, for an adapter that knows where it was written. */
    public final Scope require(String constraintName, Relation relation, Place place) {
        add(qualified(constraintName), relation, place);
        return this;
    }

    final void add(String fullName, Relation relation, @Nullable Place place) {
        requireOpen();
        draft.requirements.add(
                new Draft.Requirement(this, fullName, relation, place == null ? Place.named(fullName) : place));
    }

    final void addItem(String itemName, Expression expression, boolean whole) {
        requireOpen();
        Place place = placeOf(expression, itemName);
        if (!draft.items.isEmpty() && (whole || draft.wholeObjective)) {
            throw place.fault(
                    "a model has either cost items or one 'minimize' or 'maximize', and there is already one at "
                            + draft.items.get(0).place());
        }
        draft.wholeObjective = whole;
        draft.items.add(new Draft.Item(this, itemName, expression, place));
    }

    private <T extends Expression> T declare(Map<String, T> kind, String fullName, T declared) {
        requireOpen();
        if (draft.parameters.containsKey(fullName) || draft.unknowns.containsKey(fullName)) {
            throw Objects.requireNonNull(declared.place).fault("'" + fullName + "' is declared twice");
        }
        kind.put(fullName, declared);
        return declared;
    }

    private void requireOpen() {
        if (draft.built) {
            throw new IllegalStateException("the model has been built already");
        }
    }

    private Place placeOf(Expression expression, String ownName) {
        return expression.place == null ? Place.named(qualified(ownName)) : expression.place;
    }

    private String qualified(String ownName) {
        return name.isEmpty() ? ownName : name + "." + ownName;
    }
}
