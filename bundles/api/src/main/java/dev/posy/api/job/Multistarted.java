package dev.posy.api.job;

/** The solve looked for local optima from several starts. The more of them that differ, the likelier it is that a better one was missed. */
public final class Multistarted implements Fact {
    private final int starts;
    private final int optima;

    public Multistarted(int starts, int optima) {
        this.starts = starts;
        this.optima = optima;
    }

    public int starts() {
        return starts;
    }

    /** How many distinct local optima they found, going by their costs. */
    public int optima() {
        return optima;
    }
}
