package dev.posy.api.tree;

import dev.posy.api.Choice;
import dev.posy.api.Design;
import dev.posy.api.Program;
import dev.posy.api.SolverId;
import dev.posy.api.search.Search;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Brings one kind of non-convexity to the tree. Register one as a service. Programs arrive on many threads at once.
 *
 * <p>The service checks each design against the program, by {@link dev.posy.api.program.Extra#logConstraint}, and the tree checks each node's
 * weights. That the conditions lose no design is the handler's word. If a handler is removed in mid-solve, the tree starts again with
 * its successor, from the best design and the bound.
 */
@ConsumerType
public interface Handler {
    SolverId id();

    /** Whether it sees to a class of {@link dev.posy.api.program.Extra}, or to {@link Choice}. */
    boolean handles(Class<?> kind);

    /** The conditions at the root, for all that the program has of its kinds. */
    List<Condition> conditions(Root root);

    /** What else it does for one solve. */
    default Heuristic heuristic(Search.Task task, Incumbent incumbent) {
        return new Heuristic() {};
    }

    /** The root of a tree, while its conditions are made. */
    @ProviderType
    interface Root {
        Program program();

        /** The best design so far. */
        Optional<Design> best();

        /** A variable for the rows that help to state one of the program's constraints. */
        LogTerm newVariable(int constraint);
    }
}
