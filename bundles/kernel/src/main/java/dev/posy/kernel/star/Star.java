package dev.posy.kernel.star;

import dev.posy.api.Monomial;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Structure;
import dev.posy.api.Variable;
import dev.posy.api.program.Objective;
import dev.posy.api.program.ProgramCopy;
import dev.posy.api.tree.Condition;
import dev.posy.kernel.Workers;
import dev.posy.kernel.benders.Decomposition;
import dev.posy.kernel.benders.Subsystem;
import dev.posy.kernel.node.Domain;
import dev.posy.kernel.node.Root;
import dev.posy.kernel.node.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A program as a master and its subsystems, each with its conditions. A budget Σ w ≤ 1 is dualised: its terms go into the cost at a price λ,
 * which is one more coupling variable. Less λ, that cost is the Lagrangian, and never above the true one.
 */
public final class Star {
    /** The number of boxes grows exponentially with their dimension, so there must also be more subsystems than that. */
    private static final int MOST_SIDES = 8;

    private static final int FEWEST_SUBSYSTEMS = 3;
    private static final int MOST_BUDGETS = 32;

    /** The Lagrangian. Last it has an equality for each discrete variable of a subsystem, which balances that variable in a stored cut. */
    final Program priced;

    final Structure structure;
    final Decomposition parts;
    final Scope master;
    final List<Scope> scopes;

    /** The conditions of each subsystem, after those of the master. */
    private final List<Domain> domains;

    /** The variables of the prices. */
    final int[] prices;

    private Star(Program program, Structure split, int[] owners, List<Domain> domains, Workers workers) {
        this.domains = domains;
        ProgramBuilder builder = Program.builder(program.name());
        Variable[] copies = ProgramCopy.variables(program, builder);
        IntStream.range(copies.length, owners.length).forEach(j -> builder.helper("(relaxation " + j + ")"));
        ProgramCopy.costs(program, builder, copies, i -> true);
        for (int k : split.budgets()) {
            builder.cost(ProgramCopy.constraint(program, k, j -> copies[j])
                    .left()
                    .times(builder.helper("(price " + k + ")")));
        }
        ProgramCopy.constraints(program, builder, k -> !split.isBudget(k));
        domains.stream()
                .skip(1)
                .flatMap(Domain::stream)
                .filter(Condition::isDiscrete)
                .mapToInt(condition -> condition.quantity().variableOf(0))
                .sorted()
                .forEach(j -> builder.require("choice", copies[j].equalTo(Monomial.of(1))));
        priced = builder.build();
        prices = IntStream.range(owners.length, priced.variables().size()).toArray();
        int[] all = Arrays.copyOf(owners, priced.variables().size());
        Arrays.fill(all, owners.length, all.length, Structure.SHARED);
        structure = new Structure(priced, split.subsystems(), all);
        parts = new Decomposition(priced, structure, Set.of(), workers);
        int[] coupling = structure.coupling();
        master = Scope.of(parts.shared(), coupling);
        scopes = parts.subsystems().stream()
                .map(subsystem -> new Scope(
                        new Subsystem(
                                subsystem.index(),
                                subsystem.own(),
                                subsystem.factors(),
                                subsystem.links(),
                                coupling.length - prices.length),
                        subsystem.own().posynomialCount()
                                - (int) domainOf(subsystem.index()).stream()
                                        .filter(Condition::isDiscrete)
                                        .count(),
                        structure.variables(subsystem.index()),
                        Arrays.stream(subsystem.links())
                                .map(link -> coupling[link])
                                .toArray()))
                .toList();
    }

    /** How many subsystems have a variable of a condition. */
    public static long nonconvexIn(Structure split, Program program, Domain domain) {
        return domain.stream()
                .flatMapToInt(Condition::variables)
                .filter(j -> j < program.variables().size())
                .map(split::ownerOfVariable)
                .filter(owner -> owner != Structure.SHARED)
                .distinct()
                .count();
    }

    /** Empty if the program has another shape. */
    public static Optional<Star> of(Structure split, Root root, Workers workers) {
        Program program = root.program();
        long nonconvex = nonconvexIn(split, program, root.domain());
        if (nonconvex < FEWEST_SUBSYSTEMS
                || split.budgets().length > MOST_BUDGETS
                || new Objective(program).signed().isPresent()) {
            return Optional.empty();
        }
        int[] owners = new int[root.variableCount()];
        Arrays.setAll(
                owners,
                j -> j < program.variables().size()
                        ? split.ownerOfVariable(j)
                        : split.ownerOfTerm(program.firstTerm(root.constraintOf(j))));
        List<List<Condition>> owned = Stream.<List<Condition>>generate(ArrayList::new)
                .limit(split.subsystems().size() + 1L)
                .toList();
        root.domain().stream()
                .forEach(condition -> owned.get(1
                                + condition
                                        .variables()
                                        .map(j -> owners[j])
                                        .max()
                                        .orElse(Structure.SHARED))
                        .add(condition));
        return Optional.of(new Star(
                        program, split, owners, owned.stream().map(Domain::of).toList(), workers))
                .filter(star -> star.sides().length <= Math.min(MOST_SIDES, nonconvex - 1) && star.isSeparable());
    }

    private boolean isSeparable() {
        return IntStream.range(0, scopes.size())
                .allMatch(s ->
                        domainOf(s).stream().flatMapToInt(Condition::variables).allMatch(scopes.get(s)::has));
    }

    /** Those of a subsystem, or of {@link Structure#SHARED}. */
    Domain domainOf(int owner) {
        return domains.get(owner + 1);
    }

    /** The coupling variables that some subsystem has, but for the prices. */
    int[] sides() {
        return scopes.stream()
                .flatMapToInt(scope -> Arrays.stream(scope.linked()))
                .distinct()
                .filter(j -> Arrays.binarySearch(prices, j) < 0)
                .sorted()
                .toArray();
    }

    /** A coupling variable's place in z. */
    int coordinateOf(int variable) {
        return Arrays.binarySearch(master.own(), variable);
    }
}
