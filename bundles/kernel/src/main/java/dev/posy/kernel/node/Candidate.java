package dev.posy.kernel.node;

import dev.posy.api.tree.Condition;
import java.util.List;

/**
 * A condition that a node could be split on.
 *
 * @param weight what the relaxation's cost gains, in logarithms, from each unit of the violation
 */
public record Candidate(int place, double violation, double weight, List<Condition> children) {
    /** About how much of the node's gap is this condition's. */
    public double error() {
        return violation * weight;
    }

    public boolean isCut() {
        return children.size() == 1;
    }
}
