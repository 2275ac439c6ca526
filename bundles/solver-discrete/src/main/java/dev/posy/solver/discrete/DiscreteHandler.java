package dev.posy.solver.discrete;

import dev.posy.api.Choice;
import dev.posy.api.PartSolver;
import dev.posy.api.SolverId;
import dev.posy.api.program.Table;
import dev.posy.api.search.Search;
import dev.posy.api.tree.Condition;
import dev.posy.api.tree.Handler;
import dev.posy.api.tree.Heuristic;
import dev.posy.api.tree.Incumbent;
import dev.posy.kernel.search.TreeSearch;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The handler of whole numbers, catalogue sizes, and the rows of tables. */
public class DiscreteHandler implements Handler, PartSolver {
    private final SolverId id = SolverId.of("discrete", DiscreteHandler.class);

    @Override
    public SolverId id() {
        return id;
    }

    @Override
    public boolean handles(Class<?> kind) {
        return kind == Choice.class || kind == Table.class;
    }

    @Override
    public List<Condition> conditions(Root root) {
        return Stream.<Condition>concat(
                        root.program().choices().entrySet().stream()
                                .map(choice -> Chosen.of(choice.getKey(), choice.getValue())),
                        root.program().extras(Table.class).stream().map(Rows::new))
                .toList();
    }

    @Override
    public Heuristic heuristic(Search.Task task, Incumbent incumbent) {
        return new NetworkPasses(task, incumbent);
    }

    @Override
    public UnaryOperator<byte[]> load(byte[] part, BooleanSupplier wanted) {
        return TreeSearch.load(part, wanted, this);
    }
}
