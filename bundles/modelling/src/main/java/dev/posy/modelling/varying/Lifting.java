package dev.posy.modelling.varying;

import dev.posy.modelling.written.Operator;
import java.util.List;

/**
 * Which parts of a block are to stand in it as variables, so that one translation serves all their values. If the block is then still a
 * geometric program, it is convex in their logarithms.
 */
public enum Lifting {
    /** Each parameter that is not known exactly. */
    PARAMETERS,
    /** Each sum or function of those, so that only their products and powers are left. */
    FORMULAS;

    /** The parts, which are called its atoms. None is within another, unless it also stands by itself. */
    public List<Step> atomsOf(Block block) {
        return Step.all(block.roots(), this::isAtom).stream()
                .filter(this::isAtom)
                .toList();
    }

    public boolean isAtom(Step step) {
        if (!step.constant || !step.uncertain) {
            return false;
        }
        boolean powerLaw = step.operator == Operator.PRODUCT
                || step.operator == Operator.RECIPROCAL
                || ((step.operator == Operator.POWER || step.operator == Operator.FIXED_POWER)
                        && !step.operands.get(1).uncertain);
        return step.kind != Step.Kind.APPLIED
                || step.role == Step.Role.QUANTITY
                || step.role == Step.Role.MADE
                || (this == FORMULAS && !powerLaw);
    }
}
