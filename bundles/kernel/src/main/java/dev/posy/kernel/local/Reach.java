package dev.posy.kernel.local;

/** How far a descent may stray uphill from its guess. The barrier smooths away the valleys that are shallower than that. */
public enum Reach {
    /** The guess says little. */
    WIDE(1),
    /** The guess is a point in the valley that is wanted. */
    NEAR(1e-3),
    /** The guess is nearly an optimum, and only that one is wanted. */
    CLOSE(1e-8);

    /** The gap to which the opening is solved. */
    final double gap;

    Reach(double gap) {
        this.gap = gap;
    }
}
