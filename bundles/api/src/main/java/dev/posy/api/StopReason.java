package dev.posy.api;

/** Why a solve was ended early. */
public enum StopReason {
    CANCELLED,
    TIME_LIMIT,
    ROUND_LIMIT,
    /** The solver module, or the service itself, was stopped. */
    SOLVER_REMOVED
}
