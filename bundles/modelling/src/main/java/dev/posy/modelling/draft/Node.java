package dev.posy.modelling.draft;

import dev.posy.api.fit.Fit;
import dev.posy.modelling.Place;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Menu;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.OutsideDeclaration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One operation of a formula, or one of its leaves. A node may be an operand of many. */
public abstract sealed class Node {

    public final @Nullable Place place;

    /** How deep evaluation must recurse. A chain of sums or products counts as one level, and a name starts anew. */
    public final int depth;

    /** Whether it has a hole in it, so that its value depends on the row. */
    public final boolean open;

    /** How many nodes and constraints have this one as an operand. The value of one that has several is worth keeping. */
    public int uses;

    /** For a name or a variable, the condition under which its subsystem is built. */
    public Guard guard = Guard.ALWAYS;

    Node(List<Node> operands, @Nullable Place place, int depth) {
        this.place = place;
        this.depth = depth;
        boolean hole = this instanceof Hole;
        for (int i = 0; i < operands.size(); i++) {
            operands.get(i).uses++;
            hole |= operands.get(i).open;
        }
        open = hole;
        if (open && !(this instanceof Hole || this instanceof Applied || this instanceof Placed)) {
            throw new IllegalArgumentException("a template's columns can stand only in its own arithmetic");
        }
    }

    public List<Node> operands() {
        return List.of();
    }

    private static int depthOver(List<Node> operands) {
        int deepest = 0;
        for (int i = 0; i < operands.size(); i++) {
            deepest = Math.max(deepest, operands.get(i).depth + 1);
        }
        return deepest;
    }

    /** The same node, to be blamed at this place for whatever is wrong with it. */
    public final Node at(Place where) {
        if (!(this instanceof Applied applied) || place != null || uses > 0) {
            return new Placed(this, where);
        }
        operands().forEach(operand -> operand.uses--);
        return new Applied(applied.operator, operands(), where);
    }

    public final Place placeOr(Place outer) {
        return place == null ? outer : place;
    }

    /** This node without the wrappers that only give it a place. */
    public final Node bare() {
        Node inner = this;
        while (inner instanceof Placed || inner instanceof Call || inner instanceof Designed) {
            inner = ((Wrapper) inner).inner;
        }
        return inner;
    }

    /** The number with its unit that this is, if it is nothing more. */
    public final Optional<Literal> literal() {
        return meant() instanceof Literal literal ? Optional.of(literal) : Optional.empty();
    }

    /** The same as {@link #bare}, also without the lets that only give it a name. */
    public final Node meant() {
        Node inner = bare();
        return inner instanceof Let let && let.unit == null ? let.named : inner;
    }

    /** Whether this is one number or one name, whose unit the author therefore wrote. */
    public final boolean isPlain() {
        Node meant = meant();
        return meant instanceof Literal || meant instanceof Named || meant instanceof Variable || meant instanceof Cell;
    }

    /** A bare number is taken to be in this unit; anything else is left as it is. */
    public final Node assuming(Measure unit) {
        if (!(meant() instanceof Literal bare && bare.unit.equals(Measure.ONE))) {
            return this;
        }
        Literal measured = new Literal(bare.number, unit, bare.index);
        return place == null ? measured : measured.at(place);
    }

    /** A node with one operand. A large model has millions, so they keep no list. */
    public abstract static sealed class Wrapper extends Node {
        public final Node inner;

        Wrapper(Node inner, Place place, int depth) {
            super(List.of(inner), place, depth);
            this.inner = inner;
        }

        @Override
        public final List<Node> operands() {
            return List.of(inner);
        }
    }

    /** A node with any number of operands. */
    public abstract static sealed class Branch extends Node {
        private final List<Node> operands;

        Branch(List<Node> operands, @Nullable Place place, int depth) {
            super(operands, place, depth);
            this.operands = operands;
        }

        @Override
        public final List<Node> operands() {
            return operands;
        }
    }

    /** A number with its unit. */
    public static final class Literal extends Node {
        public final double number;
        public final Measure unit;

        /** Whether it only counts the rows of a statement, so that a 2 or a 60 is no sign of what its author had in mind. */
        public final boolean index;

        public Literal(double number, Measure unit, boolean index) {
            super(List.of(), null, 0);
            this.number = number;
            this.unit = unit;
            this.index = index;
        }
    }

    /** The sum of no terms: a zero that stays without a unit whatever multiplies it. */
    public static final class Nothing extends Node {
        public Nothing() {
            super(List.of(), null, 0);
        }
    }

    /** An operator, applied to its operands. */
    public static final class Applied extends Branch {
        public final Operator operator;

        public Applied(Operator operator, List<Node> operands, @Nullable Place place) {
            super(
                    operands,
                    place,
                    isChain(operator, operands)
                            ? Math.max(operands.get(0).depth, depthOver(operands.subList(1, operands.size())))
                            : depthOver(operands));
            this.operator = operator;
        }

        /** Whether this adds to a sum, or multiplies a product. */
        public boolean continuesChain() {
            return isChain(operator, operands());
        }

        private static boolean isChain(Operator operator, List<Node> operands) {
            return (operator == Operator.SUM || operator == Operator.PRODUCT)
                    && operands.get(0) instanceof Applied first
                    && first.operator == operator;
        }
    }

    /** Its one operand, at another place. */
    public static final class Placed extends Wrapper {
        Placed(Node inner, Place place) {
            super(inner, place, inner.depth + 1);
        }
    }

    /** A variable as it is designed, and not as it is made. */
    public static final class Designed extends Wrapper {
        public Designed(Variable variable) {
            super(variable, variable.unknown.place(), 0);
        }
    }

    /** One row of a statement. All rows share the body, and the operands fill the holes in it. */
    public static final class Row extends Branch {
        public final Node body;

        public Row(Node body, List<Node> columns) {
            super(columns, body.place, body.depth + depthOver(columns));
            this.body = body;
        }
    }

    /** Stands, in the body of a row, for one of its columns. */
    public static final class Hole extends Node {
        public final int column;

        public Hole(int column) {
            super(List.of(), null, 0);
            this.column = column;
        }
    }

    /** The value of a function where it is called. */
    public static final class Call extends Wrapper {
        public final String function;

        public Call(String function, Node result, Place place) {
            super(result, place, result.depth + 1);
            this.function = function;
        }
    }

    /** The value of an outside function. Each input has three operands: its argument, and its least and greatest values. */
    public static final class OutsideCall extends Branch {
        public final OutsideDeclaration function;

        public OutsideCall(OutsideDeclaration function, List<Node> operands) {
            super(operands, null, depthOver(operands));
            this.function = function;
        }
    }

    /** A fitted law. Its operands are its value, and then each argument as a pure number in its column's unit. */
    public static final class FittedCall extends Branch {
        public final String function;
        public final Fit fit;

        public FittedCall(String function, Fit fit, List<Node> operands) {
            super(operands, null, depthOver(operands));
            this.function = function;
            this.fit = fit;
        }
    }

    /** A name for a formula. */
    public abstract static sealed class Named extends Wrapper {
        public final String name;
        public final Place declared;

        /** The unit that it was declared in, if that is not simply its definition's. */
        public final @Nullable Measure unit;

        /** Its place among those of its kind in a draft, or −1 if it only gives its formula a unit. */
        public int position = -1;

        Named(String name, Node definition, @Nullable Measure unit, Place place) {
            // The name has the place, so a number beneath it need not.
            super(
                    definition instanceof Placed placed && placed.inner instanceof Literal ? placed.inner : definition,
                    place,
                    0);
            this.name = name;
            this.unit = unit;
            declared = place;
        }

        public final Node definition() {
            return inner;
        }
    }

    /** A value that can be changed without building the model again. */
    public static final class Parameter extends Named {
        public Parameter(String name, Node definition, @Nullable Measure unit, Place place) {
            super(name, definition, unit, place);
        }
    }

    /** A value that the answer reports. */
    public static final class Let extends Named {
        private final Node named;

        public Let(String name, Node definition, @Nullable Measure unit, Place place) {
            super(name, definition, unit, place);
            named = definition.meant();
        }
    }

    /** A formula that counts only under a condition, and is zero otherwise. */
    public static final class When extends Branch {
        public final Guard condition;

        public When(Guard condition, Node value) {
            super(List.of(value), value.place, value.depth + 1);
            this.condition = condition;
        }
    }

    /** A column of a table, at the row that a variable has chosen. */
    public static final class Cell extends Node {
        public final String name;
        public final Variable row;
        public final Formula.Cell column;

        public Cell(String name, Variable row, Formula.Cell column) {
            super(List.of(), null, 0);
            this.name = name;
            this.row = row;
            this.column = column;
        }
    }

    /** 1 if a variable has the value that builds a subsystem, and else 0. */
    public static final class Built extends Node {
        public final Variable choice;
        public final int value;

        public Built(Variable choice, int value) {
            super(List.of(), null, 0);
            this.choice = choice;
            this.value = value;
        }
    }

    /** An unknown. */
    public static final class Variable extends Node {
        public final Formula.Unknown unknown;
        public boolean whole;
        public boolean adjustable;
        public List<Node> catalogue = List.of();
        public @Nullable Node start;
        public @Nullable Node step;
        public boolean signed;
        public final List<Node> lowerLimits = new ArrayList<>(1);
        public final List<Node> upperLimits = new ArrayList<>(0);
        public @Nullable Menu menu;

        public Variable(Formula.Unknown unknown) {
            super(List.of(), unknown.place(), 0);
            this.unknown = unknown;
        }
    }
}
