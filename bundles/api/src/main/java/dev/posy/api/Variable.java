package dev.posy.api;

/** A positive unknown, made by {@link ProgramBuilder#variable}. */
public final class Variable extends Monomial {
    private final String name;
    private final int index;

    /** The name of the program that this was made for. */
    final String program;

    Variable(String name, int index, String program) {
        super(1, new Variable[1], new double[] {1});
        this.program = program;
        variables[0] = this;
        this.name = name;
        this.index = index;
    }

    public String name() {
        return name;
    }

    /** The variable's place in {@link Program#variables()}. */
    public int index() {
        return index;
    }

    @Override
    public String toString() {
        return name;
    }
}
