package dev.posy.api;

import java.util.List;
import java.util.Map;

/** A value for each variable of a program, and what it costs. */
public final class Design {
    /** A design is feasible if no constraint's logarithm is off by more than this. */
    public static final double TOLERANCE = 1e-7;

    private final double[] logs;
    private final double cost;
    private final String programName;
    private final List<String> names;
    private final Map<Integer, Choice> choices;

    private Design(double[] logs, double cost, Program program) {
        programName = program.name();
        names = program.variables();
        choices = program.choices();
        this.logs = logs;
        this.cost = cost;
    }

    /** The design whose variables have these logarithms. */
    public static Design of(Program program, double[] logs) {
        if (logs.length != program.variables().size()) {
            throw new IllegalArgumentException(logs.length + " values for the variables of " + program);
        }
        return new Design(logs.clone(), Math.exp(program.logCost(logs)), program);
    }

    public double cost() {
        return cost;
    }

    /**
     * The value of a variable.
     *
     * @throws IllegalArgumentException if it was made for another program. Programs that have one name, and this variable in
     *     one place, count as the same.
     */
    public double value(Variable variable) {
        if (!variable.program.equals(programName)
                || variable.index() >= names.size()
                || !names.get(variable.index()).equals(variable.name())) {
            throw new IllegalArgumentException(
                    "the variable '" + variable + "' belongs to another program than this design of " + programName);
        }
        return value(variable.index());
    }

    public double value(int variable) {
        // A logarithm cannot hold 90 exactly, and a catalogue size should not read 90.00000000000003.
        double value = Math.exp(logs[variable]);
        Choice choice = choices.get(variable);
        return choice != null && Math.abs(choice.nearest(value) / value - 1) <= TOLERANCE
                ? choice.nearest(value)
                : value;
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
