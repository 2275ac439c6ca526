package dev.posy.kernel.node;

import dev.posy.api.Design;
import dev.posy.api.Program;
import dev.posy.api.tree.Handler;
import dev.posy.api.tree.LogTerm;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The handlers' conditions for a program, and the variables that their rows add to it. */
public final class Root implements Handler.Root {
    private final Program program;
    private final Optional<Design> best;

    /** For each added variable, the constraint that it helps to state. */
    private final List<Integer> helped = new ArrayList<>();

    private final Domain domain;

    public Root(Program program, Optional<Design> best, List<Handler> handlers) {
        this.program = program;
        this.best = best;
        domain = Domain.of(handlers.stream()
                .flatMap(handler -> handler.conditions(this).stream())
                .toList());
    }

    @Override
    public Program program() {
        return program;
    }

    @Override
    public Optional<Design> best() {
        return best;
    }

    @Override
    public LogTerm newVariable(int constraint) {
        helped.add(constraint);
        return LogTerm.variable(variableCount() - 1);
    }

    public Domain domain() {
        return domain;
    }

    /** The program's and the added ones. */
    public int variableCount() {
        return program.variables().size() + helped.size();
    }

    /** That of an added variable. */
    public int constraintOf(int variable) {
        return helped.get(variable - program.variables().size());
    }
}
