package dev.posy.api.tree;

import org.osgi.annotation.versioning.ConsumerType;

/** Values of a program's variables. A {@link Condition} may ask for those of its own {@link Condition#variables}. */
@FunctionalInterface
@ConsumerType
public interface Point {
    /** The logarithm of the variable with this index. */
    double log(int variable);

    static Point of(double[] logs) {
        return variable -> logs[variable];
    }
}
