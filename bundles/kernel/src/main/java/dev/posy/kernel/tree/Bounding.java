package dev.posy.kernel.tree;

import java.util.List;

/** A way to bound the nodes of a {@link Tree}, and to split them. */
public interface Bounding<N> {
    /**
     * What was found of a node.
     *
     * @param logBound no design in it costs less. Where only designs that beat the best were looked for, it is at most the best's cost.
     * @param children the most promising first. With none, the node is closed at its bound.
     * @param aftermath what is learnt from it, and the search for designs near it. The tree runs these one at a time, in a fixed order.
     */
    record Visit<N>(double logBound, List<N> children, Runnable aftermath) {}

    /** How many nodes may be visited at once. It does not depend on the number of threads, and so neither does the answer. */
    int lanes();

    /** With more than one lane, this may change nothing that another visit reads. */
    Visit<N> visit(N node, double inheritedLogBound);

    /** How many terms the programs that it has solved have had in all. */
    long effort();
}
