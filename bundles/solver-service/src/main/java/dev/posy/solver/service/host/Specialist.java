package dev.posy.solver.service.host;

import dev.posy.api.search.Search;
import dev.posy.api.tree.Handler;

/** A module for what is more than a geometric program: a search of its own, or a handler in the tree. */
public sealed interface Specialist {
    /** It solves a task alone. */
    record Searching(Search search) implements Specialist {}

    /** It sees to its own kinds, beside the handlers of the others. */
    record Handling(Handler handler) implements Specialist {}
}
