package dev.posy.solver.signomial.factorable;

import dev.posy.api.Outcome;
import dev.posy.api.SolverId;
import dev.posy.api.program.Extra;
import dev.posy.api.program.Factorable;
import dev.posy.api.search.Search;
import dev.posy.kernel.Workers;
import java.util.List;

/** The search for programs that are {@link Factorable}. */
public class FactorableSearch implements Search {
    private final SolverId id = SolverId.of("factorable", FactorableSearch.class);

    @Override
    public SolverId id() {
        return id;
    }

    @Override
    public boolean takes(Task task) {
        List<Extra> extras = task.program().extras(Extra.class);
        return extras.size() == 1
                && extras.get(0) instanceof Factorable
                && task.program().choices().isEmpty();
    }

    @Override
    public Outcome solve(Task task) {
        try (Workers workers = new Workers(task.options().threads(), task::isHalted)) {
            return new FactorableSolve(task, workers).run();
        }
    }
}
