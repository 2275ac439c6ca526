package dev.posy.modelling.written;

import dev.posy.modelling.Place;
import dev.posy.modelling.units.Measure;
import java.util.List;

/** One of the author's formulas, with its units checked and turned into factors. Its value is in base units. */
public sealed interface Formula {
    /** The condition of what has none. Any other is a formula that is 1 or 0. */
    static Formula always() {
        return new Literal(1);
    }

    /** Whether it has no variable in it. */
    boolean isConstant();

    default List<Formula> operands() {
        return List.of();
    }

    static Formula of(Operator operator, List<Formula> operands, Place place) {
        return new Applied(operator, operands, place, areConstant(operands));
    }

    static boolean areConstant(List<Formula> formulas) {
        for (int f = 0; f < formulas.size(); f++) {
            if (!formulas.get(f).isConstant()) {
                return false;
            }
        }
        return true;
    }

    default Formula times(double factor, Place place) {
        return factor == 1 ? this : of(Operator.PRODUCT, List.of(this, new Literal(factor)), place);
    }

    /** A number. */
    record Literal(double value) implements Formula {
        @Override
        public boolean isConstant() {
            return true;
        }
    }

    /** An unknown. A design gives its value at this index, and in this unit. */
    record Unknown(int index, String name, Measure unit, String subsystem, Place place) implements Formula {
        @Override
        public boolean isConstant() {
            return false;
        }
    }

    /** A column of a table, at the row that a variable has chosen. The rows count from 1, and the cells are in this unit. */
    record Cell(Unknown row, double[] cells, Measure unit) implements Formula {
        @Override
        public boolean isConstant() {
            return false;
        }

        @Override
        public List<Formula> operands() {
            return List.of(row);
        }

        public double inBaseUnits(double number) {
            return (cells[(int) number - 1] + unit.offset()) * unit.factor();
        }
    }

    /** An operator, applied to its operands. */
    record Applied(Operator operator, List<Formula> operands, Place place, boolean isConstant) implements Formula {}

    /** One row of a statement. All rows share the body, and each brings its own columns for the holes in it. */
    record Row(Formula body, List<Formula> operands, boolean isConstant) implements Formula {}

    /** Stands, in the body of a row, for one of its columns. */
    record Hole(int column, boolean isConstant) implements Formula {}

    /** The value of one of the author's functions, where it is called. */
    record Call(String function, Formula result, Place place) implements Formula {
        @Override
        public boolean isConstant() {
            return result.isConstant();
        }

        @Override
        public List<Formula> operands() {
            return List.of(result);
        }
    }

    /** What many formulas may use, and is worked out once. Each has a higher number than those that it uses. */
    abstract sealed class Shared implements Formula {
        public final int number;
        /** Empty if it has none. */
        public final String name;

        public final Place place;

        Shared(int number, String name, Place place) {
            this.number = number;
            this.name = name;
            this.place = place;
        }
    }

    /** A let, or any other formula that stands in several places. */
    final class Definition extends Shared {
        public final Formula formula;
        /** How many formulas have it as an operand. */
        public int uses;

        private final boolean constant;

        public Definition(int number, String name, Formula formula, Place place) {
            super(number, name, place);
            this.formula = formula;
            constant = formula.isConstant();
        }

        @Override
        public boolean isConstant() {
            return constant;
        }

        @Override
        public List<Formula> operands() {
            return List.of(formula);
        }
    }

    /** A value that can be set. */
    final class Parameter extends Shared {
        /** What it is unless it is set, in its own unit. */
        public final Formula written;

        public final Measure unit;

        public Parameter(int number, String name, Formula written, Measure unit, Place place) {
            super(number, name, place);
            this.written = written;
            this.unit = unit;
        }

        public boolean isDerived() {
            return !(written instanceof Literal);
        }

        @Override
        public boolean isConstant() {
            return true;
        }

        @Override
        public List<Formula> operands() {
            return List.of(written);
        }
    }

    /** A call of an outside function. Each input has three operands: its argument, and its least and greatest values. */
    final class Outside extends Shared {
        public final OutsideDeclaration function;
        private final List<Formula> operands;

        public Outside(int number, OutsideDeclaration function, List<Formula> operands, Place place) {
            super(number, "", place);
            this.function = function;
            this.operands = operands;
        }

        @Override
        public boolean isConstant() {
            return false;
        }

        @Override
        public List<Formula> operands() {
            return operands;
        }
    }
}
