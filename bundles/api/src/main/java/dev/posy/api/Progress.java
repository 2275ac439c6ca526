package dev.posy.api;

/**
 * Where a solve stands after a round. The bound never falls, and is zero until one is known. The cost never rises, and
 * is infinite until a feasible design is known. Both are the module's word; only a {@link Result} is checked.
 *
 * @param savedRounds how many rounds, from the first on, are safe in the cut store by now
 */
public record Progress(int round, double bound, double cost, int savedRounds) {
    /** log(cost / bound), or infinity while either is unknown. */
    public double gap() {
        return Math.max(0, Math.log(cost / bound));
    }
}
