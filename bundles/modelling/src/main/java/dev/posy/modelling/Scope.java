package dev.posy.modelling;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.modelling.ambiguity.Temperatures;
import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.draft.Node;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel.Sense;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The top of a model, or one subsystem. What is declared in a subsystem is named {@code subsystem.name}. A declaration
 * that clashes with an earlier one throws an {@link InputException}.
 */
public sealed class Scope permits ModelBuilder {
    final Draft draft;

    /** Empty at the top. */
    private final String name;

    /** The outermost subsystem that this is part of. The program knows no others. */
    private final String outermost;

    private final Map<String, Scope> subsystems = new HashMap<>(0);

    Scope(Draft draft, String name, String outermost) {
        this.draft = draft;
        this.name = name;
        this.outermost = outermost;
    }

    /** A name such as {@code width[17]} or {@code x[2, 3]}. Answers set what is named so in tables. */
    public static String indexed(String name, Object... indices) {
        return Stream.of(indices).map(String::valueOf).collect(Collectors.joining(", ", name + "[", "]"));
    }

    /** The subsystem of this name, new or known. A method that fills one is a component. */
    public Scope subsystem(String subsystemName) {
        return subsystems.computeIfAbsent(subsystemName, unused -> {
            String top = name.isEmpty() ? subsystemName : outermost;
            draft.subsystems.add(top);
            return new Scope(draft, qualified(subsystemName), top);
        });
    }

    /** The same, for a copy of a component that is asked for at a place. Faults inside it name that place too. */
    public final Scope subsystem(String subsystemName, Place use) {
        draft.copies.put(qualified(subsystemName), use);
        return subsystem(subsystemName);
    }

    /** A problem with something of this scope, with the index or the copy that it arose in. The name may be empty. */
    public final InputException traced(InputException problem, String ownName) {
        return draft.traced(problem, ownName.isEmpty() ? name : qualified(ownName));
    }

    /** A number that {@link Model#with} can change, and that gets a sensitivity. The unit may be empty. */
    public final Expression parameter(String parameterName, double value, String unit) {
        return parameter(parameterName, Expression.of(value, unit));
    }

    /** A parameter that is worked out from others, unless it is set. */
    public final Expression parameter(String parameterName, Expression value) {
        return declare(new Node.Parameter(qualified(parameterName), value.node, null, placeOf(value, parameterName)));
    }

    /** The same, reported in a unit of its own, which a bare number is taken to be in. */
    public final Expression parameter(String parameterName, Expression value, Unit unit) {
        return declare(new Node.Parameter(
                qualified(parameterName),
                value.node.assuming(unit.measure),
                unit.measure,
                placeOf(value, parameterName)));
    }

    /** Names an expression, so that the answer gives its value. */
    public final Expression let(String valueName, Expression value) {
        return declare(new Node.Let(qualified(valueName), value.node, null, placeOf(value, valueName)));
    }

    /** The same, in a unit of its own, which a bare number is taken to be in. */
    public final Expression let(String valueName, Expression value, Unit unit) {
        return declare(new Node.Let(
                qualified(valueName), value.node.assuming(unit.measure), unit.measure, placeOf(value, valueName)));
    }

    /** A positive unknown. At the top it is a coupling variable. The unit may be empty. */
    public final Unknown variable(String variableName, String unit) {
        return variable(variableName, Unit.of(unit), Place.named(qualified(variableName)));
    }

    /** The same, for an adapter that knows where it was declared. */
    public final Unknown variable(String variableName, Unit unit, Place place) {
        if (unit.measure.offset() != 0) {
            throw place.fault("a variable cannot be in " + unit
                    + ", whose offset breaks every power law; use K for a temperature, or "
                    + Temperatures.differenceUnit(unit.measure) + " for a difference");
        }
        requireOpen();
        Node.Variable variable = new Node.Variable(
                new Formula.Unknown(draft.variables.size(), qualified(variableName), unit.measure, outermost, place));
        draft.add(variable);
        return new Unknown(variable, this);
    }

    /** Adds one item to the cost. The total is reported in the unit of the first item. */
    public final Scope cost(String itemName, Expression cost) {
        addItem(itemName, cost.node, null, false);
        return this;
    }

    /** The same, for an item that is declared in a unit, which a bare number is taken to be in. */
    public final Scope cost(String itemName, Expression cost, Unit unit) {
        addItem(itemName, cost.node.assuming(unit.measure), unit.measure, false);
        return this;
    }

    public final Scope require(String constraintName, Relation relation) {
        return require(constraintName, relation, Place.named(qualified(constraintName)));
    }

    /** The same, for an adapter that knows where it was written. */
    public final Scope require(String constraintName, Relation relation, Place place) {
        add(qualified(constraintName), relation, relation.equality() ? Sense.EQUAL : Sense.AT_MOST, place);
        return this;
    }

    final void add(String fullName, Relation relation, Sense sense, Place place) {
        requireOpen();
        relation.small().node.uses++;
        relation.large().node.uses++;
        draft.requirements.add(
                new Draft.Requirement(outermost, fullName, relation.small().node, relation.large().node, sense, place));
    }

    final void addItem(String itemName, Node formula, @Nullable Measure unit, boolean whole) {
        requireOpen();
        Place place = formula.placeOr(Place.named(qualified(itemName)));
        if (!draft.items.isEmpty() && (whole || draft.wholeObjective)) {
            throw place.fault(
                    "a model has either cost items or one 'minimize' or 'maximize', and there is already one at "
                            + draft.items.get(0).place());
        }
        draft.wholeObjective = whole;
        formula.uses++;
        draft.items.add(new Draft.Item(outermost, name, itemName, formula, unit, place));
    }

    private Expression declare(Node.Named named) {
        requireOpen();
        draft.add(named);
        return new Expression(named);
    }

    final void requireOpen() {
        if (draft.built) {
            throw new IllegalStateException("the model has been built already");
        }
    }

    private Place placeOf(Expression expression, String ownName) {
        Place place = expression.node.place;
        return place == null ? Place.named(qualified(ownName)) : place;
    }

    /** The name by which answers know something of this scope. */
    public final String qualified(String ownName) {
        return name.isEmpty() ? ownName : name + "." + ownName;
    }
}
