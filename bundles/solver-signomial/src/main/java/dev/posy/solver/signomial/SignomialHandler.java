package dev.posy.solver.signomial;

import dev.posy.api.SolverId;
import dev.posy.api.program.Reversed;
import dev.posy.api.program.SignedCost;
import dev.posy.api.search.Search;
import dev.posy.api.tree.Condition;
import dev.posy.api.tree.Handler;
import dev.posy.api.tree.Heuristic;
import dev.posy.api.tree.Incumbent;
import dev.posy.solver.signomial.local.Multistart;
import java.util.List;

/** The handler of reversed sums, which are what makes a program signomial. */
public class SignomialHandler implements Handler {
    private final SolverId id = SolverId.of("signomial", SignomialHandler.class);

    @Override
    public SolverId id() {
        return id;
    }

    @Override
    public boolean handles(Class<?> kind) {
        return kind == Reversed.class || kind == SignedCost.class;
    }

    @Override
    public List<Condition> conditions(Root root) {
        Pairing pairing = new Pairing(root);
        return root.program().extras(Reversed.class).stream()
                .flatMap(sum -> pairing.of(sum).stream())
                .toList();
    }

    @Override
    public Heuristic heuristic(Search.Task task, Incumbent incumbent) {
        return new Multistart(task, incumbent);
    }
}
