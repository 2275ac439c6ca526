package dev.posy.api;

/** How the relaxation algorithm picks its next trial design. */
public enum Strategy {
    /** Within a trust region around the best design. */
    STABILIZED,
    /** At the minimum of the master, as in Part I of the paper. */
    CLASSIC,
    /** Within the hull of designs known to be feasible, after the paper's outline of Part II. */
    INNER
}
