package dev.posy.modelling;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.model.Pick;
import dev.posy.modelling.ambiguity.Temperatures;
import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.draft.Guard;
import dev.posy.modelling.draft.Node;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Menu;
import dev.posy.modelling.written.WrittenModel.Sense;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

    private final Map<String, Scope> subsystems;

    /** What is said here counts only under this condition. */
    final Guard guard;

    /** That is the condition of its being built, and what {@link #when} has added. */
    private final Guard ofBeingBuilt;

    private final Guard added;

    Scope(Draft draft) {
        this(draft, "", "", Guard.ALWAYS, Guard.ALWAYS, new HashMap<>(0));
    }

    private Scope(
            Draft draft,
            String name,
            String outermost,
            Guard ofBeingBuilt,
            Guard added,
            Map<String, Scope> subsystems) {
        this.ofBeingBuilt = ofBeingBuilt;
        this.added = added;
        guard = added.isAlways() ? ofBeingBuilt : ofBeingBuilt.and(added);
        this.subsystems = subsystems;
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
        Scope own = subsystems.computeIfAbsent(subsystemName, unused -> inner(subsystemName, ofBeingBuilt));
        return added.isAlways() ? own : own.under(added);
    }

    private Scope under(Guard condition) {
        return new Scope(draft, name, outermost, ofBeingBuilt, added.and(condition), subsystems);
    }

    private Scope inner(String subsystemName, Guard condition) {
        String top = name.isEmpty() ? subsystemName : outermost;
        draft.subsystems.add(top);
        return new Scope(draft, qualified(subsystemName), top, condition, Guard.ALWAYS, new HashMap<>(0));
    }

    /**
     * A new subsystem that the design builds or not. If it is not built, nothing in it is evaluated, and from outside its variables and its
     * lets read 0. Answers give NAME.built as 1 or 0.
     */
    public final Scope optional(String subsystemName) {
        return optional(subsystemName, Place.named(qualified(subsystemName)));
    }

    /** The same, for an adapter that knows where it was declared. */
    public final Scope optional(String subsystemName, Place place) {
        Node.Variable choice = inner(subsystemName, guard)
                .menu(qualified(subsystemName), new Menu(Pick.Kind.OPTIONAL, "", List.of()), place);
        draft.variables.add(choice);
        return switched(subsystemName, new Node.Built(choice, 1), place);
    }

    final Scope switched(String subsystemName, Node.Built built, Place place) {
        Scope inner = inner(subsystemName, guard.and(new Guard(List.of(built))));
        if (subsystems.putIfAbsent(subsystemName, inner) != null) {
            throw place.fault("'" + inner.name + "' is declared twice");
        }
        draft.claim(inner.qualified("built"), built, place);
        return inner;
    }

    /** A choice of one among some subsystems. Answers name the one that is built. */
    public final Alternatives choose(String choiceName) {
        return choose(choiceName, Place.named(qualified(choiceName)));
    }

    /** The same, for an adapter that knows where it was declared. */
    public final Alternatives choose(String choiceName, Place place) {
        List<String> options = new ArrayList<>();
        Menu menu = new Menu(Pick.Kind.ALTERNATIVE, "", options);
        menu.scope = qualified("");
        Node.Variable choice = menu(qualified(choiceName), menu, place);
        draft.add(choice);
        return new Alternatives(this, choice, options);
    }

    /**
     * A variable that is one row of a table. Answers name the row.
     *
     * @throws IllegalArgumentException if there are no rows
     * @throws dev.posy.api.InputException if two have the same name
     */
    public final RowChoice row(String variableName, String table, List<String> rows) {
        return row(variableName, table, rows, Place.named(qualified(variableName)));
    }

    /** The same, for an adapter that knows where it was declared. */
    public final RowChoice row(String variableName, String table, List<String> rows, Place place) {
        if (rows.isEmpty()) {
            throw new IllegalArgumentException("the table of " + qualified(variableName) + " has no rows");
        }
        Set<String> seen = new HashSet<>();
        for (String row : rows) {
            if (!seen.add(row)) {
                throw place.fault(table + " has two rows named '" + row + "'");
            }
        }
        draft.catalogues.add(table);
        Menu menu = new Menu(Pick.Kind.ROW, table, List.copyOf(rows));
        Node.Variable choice = menu(qualified(variableName), menu, place);
        draft.add(choice);
        return new RowChoice(choice, menu);
    }

    private Node.Variable menu(String fullName, Menu menu, Place place) {
        Node.Variable variable = unknown(fullName, Measure.ONE, place);
        variable.menu = menu;
        draft.hasMenus = true;
        return variable;
    }

    private Node.Variable unknown(String fullName, Measure unit, Place place) {
        requireOpen();
        Node.Variable variable =
                new Node.Variable(new Formula.Unknown(draft.variables.size(), fullName, unit, outermost, place));
        variable.guard = guard;
        return variable;
    }

    /**
     * Whether this subsystem is built.
     *
     * @throws IllegalStateException if it always is
     */
    public final Switch built() {
        if (guard.isAlways()) {
            throw new IllegalStateException("'" + name + "' is neither optional nor one of some alternatives");
        }
        return Switch.of(guard);
    }

    /** The same scope, for costs and constraints that count only where a condition holds. So do those of a subsystem that is reached through it. */
    public final Scope when(Switch condition) {
        return under(condition.guard);
    }

    /**
     * A parameter that is text, for a {@linkplain ModelBuilder#fromRecipe recipe} to decide by. Returns what it has been set to, or else
     * its own value.
     */
    public final String textParameter(String parameterName, String value) {
        requireOpen();
        String fullName = qualified(parameterName);
        draft.shaping.add(fullName);
        draft.claim(fullName, new Node.Nothing(), Place.named(fullName));
        return draft.texts.computeIfAbsent(fullName, unset -> value);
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

    /**
     * Gives a parameter a range or a distribution, or a variable a tolerance. Every constraint must then hold all over it.
     *
     * @throws IllegalArgumentException if it is neither, or has one already
     */
    public final Scope vary(Expression subject, Spread spread) {
        requireOpen();
        if (!(subject.node instanceof Node.Parameter || subject.node instanceof Node.Variable)
                || draft.spreads.putIfAbsent(subject.node, spread.spread) != null) {
            throw new IllegalArgumentException("only a parameter or a variable can have a spread, and only one");
        }
        return this;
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

    /** An unknown, which is above zero unless a limit or a choice says otherwise. At the top it is a coupling variable. The unit may be empty. */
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
        Node.Variable variable = unknown(qualified(variableName), unit.measure, place);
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
        draft.requirements.add(new Draft.Requirement(
                outermost, fullName, relation.small().node, relation.large().node, sense, guard, place));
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
        draft.items.add(new Draft.Item(outermost, name, itemName, formula, unit, guard, place));
    }

    private Expression declare(Node.Named named) {
        requireOpen();
        named.guard = guard;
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
