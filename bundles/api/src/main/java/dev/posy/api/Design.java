package dev.posy.api;

/** A value for each variable of a program, and what it costs. */
public final class Design {
    /** A design is feasible if no constraint's logarithm is off by more than this. */
    public static final double TOLERANCE = 1e-7;

    private final double[] logs;
    private final double cost;

    private Design(double[] logs, double cost) {
        this.logs = logs;
        this.cost = cost;
    }

    /** The design whose variables have these logarithms. */
    public static Design of(Program program, double[] logs) {
        if (logs.length != program.variables().size()) {
            throw new IllegalArgumentException(logs.length + " values for the variables of " + program);
        }
        return new Design(logs.clone(), Math.exp(program.logCost(logs)));
    }

    public double cost() {
        return cost;
    }

    public double value(Variable variable) {
        return value(variable.index());
    }

    public double value(int variable) {
        return Math.exp(logs[variable]);
    }

    /** A copy of the variables' logarithms. */
    public double[] logs() {
        return logs.clone();
    }

    @Override
    public String toString() {
        return "a design that costs " + cost;
    }
}
