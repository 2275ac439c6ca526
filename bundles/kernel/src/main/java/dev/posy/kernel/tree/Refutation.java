package dev.posy.kernel.tree;

import dev.posy.api.Monomial;
import dev.posy.api.Outcome;
import dev.posy.api.Posynomial;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import dev.posy.api.Weights;
import dev.posy.api.program.ProgramCopy;
import dev.posy.api.search.Search;
import dev.posy.api.tree.Row;
import dev.posy.kernel.Kernel;
import dev.posy.kernel.node.Domain;
import dev.posy.kernel.node.NodeSolver;
import dev.posy.kernel.node.Relaxed;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says why a tree has found no design: by a conflict in the root's relaxation, if there is one. */
public final class Refutation {
    private Refutation() {}

    public static Outcome of(Search.Task task, NodeSolver solver, Domain root) {
        Program program = task.program();
        Relaxed relaxed = solver.solve(root, List.of(), Optional.empty(), Double.POSITIVE_INFINITY);
        if (relaxed.logBound() == Double.POSITIVE_INFINITY) {
            Program written = withRows(program, solver.variableCount(), relaxed.domain());
            if (task.solve(written, 1e-3, null).outcome() instanceof Outcome.Infeasible proof) {
                return task.infeasible(written, proof);
            }
        }
        return new Outcome.Infeasible(Weights.of(new double[program.termCount()]));
    }

    /** A term whose coefficient is below the range of doubles is left out, which only relaxes its row. */
    private static Program withRows(Program program, int variables, Domain domain) {
        ProgramBuilder builder = Program.builder(program.name());
        List<Variable> all = new ArrayList<>(List.of(ProgramCopy.terms(program, builder)));
        while (all.size() < variables) {
            all.add(builder.helper("(relaxation " + all.size() + ")"));
        }
        for (Row row : domain.stream().flatMap(each -> each.rows().stream()).toList()) {
            List<Monomial> terms = row.terms().stream()
                    .filter(term -> term.offset() > -Kernel.FURTHEST)
                    .map(term -> term.toMonomial(all::get))
                    .toList();
            if (!terms.isEmpty()) {
                ProgramCopy.requireBeside(
                        program, row.constraint(), builder, Posynomial.of(terms).atMost(1));
            }
        }
        return builder.build();
    }
}
