package dev.posy.solver.discrete;

import dev.posy.api.Bound;
import dev.posy.api.Choice;
import dev.posy.api.Monomial;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Structure;
import dev.posy.api.Variable;
import dev.posy.api.Weights;
import dev.posy.api.program.ProgramCopy;
import dev.posy.api.search.Frontier;
import dev.posy.api.search.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound on a few coupling variables z. Within a box of them the subsystems choose independently: each finds
 * its least K = cost / z^ξ over the box and its own choices, which makes K z^ξ a cut on that box. Any slope ξ is valid,
 * and the cuts become exact as the box shrinks.
 */
final class CouplingSearch {
    /** The number of boxes grows exponentially with their dimension. */
    private static final int MOST_CONTINUOUS = 3;
    /** Across a wider box the cost follows the relaxation's slope, and within a narrower one that of fixed choices. */
    private static final double WIDE = 0.1;

    private static final double POINT = 1e-9;

    private record Node(Box box, @Nullable Weights atFixedChoices) {}

    private record LocalCut(int subsystem, double coefficient, double[] slopes) {}

    private final Program program;
    private final Structure structure;
    private final double gap;
    private final Search.Task task;
    private final TreeSearch keeper;
    private final Program boxed;
    private final int[] coupling;
    private final int[] choosers;
    private final Frontier<Node> frontier = new Frontier<>();

    private CouplingSearch(
            Program program, Structure structure, double gap, Search.Task task, TreeSearch keeper, Box range) {
        this.program = program;
        this.structure = structure;
        this.gap = gap;
        this.task = task;
        this.keeper = keeper;
        coupling = structure.coupling();
        choosers = choosers(program, structure);
        boxed = range.around(program);
        frontier.add(new Node(range, null), keeper.bound());
    }

    /** A search that hands its designs to {@code keeper}, if the program suits one. */
    static Optional<CouplingSearch> of(
            Program program, Structure structure, double gap, Search.Task task, TreeSearch keeper) {
        int[] coupling = structure.coupling();
        if (structure.budgets().length > 0
                || choosers(program, structure).length < 2
                || Arrays.stream(coupling)
                                .filter(j -> !program.choices().containsKey(j))
                                .count()
                        > MOST_CONTINUOUS) {
            return Optional.empty();
        }
        double[] least = Arrays.stream(coupling)
                .mapToDouble(j -> furthest(program, j, 1, keeper, task))
                .toArray();
        double[] most = Arrays.stream(coupling)
                .mapToDouble(j -> furthest(program, j, -1, keeper, task))
                .toArray();
        return DoubleStream.concat(Arrays.stream(least), Arrays.stream(most))
                        .allMatch(end -> end > 1e-100 && end < 1e100)
                ? Optional.of(new CouplingSearch(program, structure, gap, task, keeper, new Box(coupling, least, most)))
                : Optional.empty();
    }

    private static int[] choosers(Program program, Structure structure) {
        return program.choices().keySet().stream()
                .mapToInt(structure::ownerOfVariable)
                .filter(owner -> owner != Structure.SHARED)
                .distinct()
                .toArray();
    }

    /** How far down (sign 1) or up (sign −1) a variable can go in a design that is no dearer than the best. */
    private static double furthest(Program program, int variable, int sign, TreeSearch keeper, Search.Task task) {
        ProgramBuilder builder = Program.builder(program.name());
        Variable[] copies = ProgramCopy.variables(program, builder);
        ProgramCopy.constraints(program, builder, copies, k -> true);
        keeper.best()
                .ifPresent(best -> builder.require(
                        "no dearer",
                        ProgramCopy.sum(program, IntStream.range(0, program.costTermCount()), j -> copies[j])
                                .atMost(best.design().cost() * 1.001)));
        double end = Math.pow(
                task.solve(builder.cost(copies[variable].pow(sign)).build(), 1e-3, null)
                        .outcome()
                        .proven()
                        .map(Bound::value)
                        .orElse(0.0),
                sign);
        Choice choice = program.choices().get(variable);
        return choice == null ? end : sign > 0 ? choice.floor(end) : choice.ceiling(end);
    }

    /** It holds within the range. Outside it no design beats the best. */
    double bound() {
        return frontier.bound();
    }

    boolean advance() {
        return frontier.advance(keeper.cutoff(), this::explore);
    }

    private void explore(Node node, double inherited) {
        Box box = node.box;
        Outcome relaxed = task.solve(box.replacing(boxed), gap / 4, null).outcome();
        if (relaxed instanceof Outcome.Infeasible) {
            return;
        }
        double bound = Math.max(inherited, valueOf(relaxed));
        Optional<Integer> widest =
                IntStream.range(0, box.size()).boxed().max(Comparator.comparingDouble(box::logWidth));
        double width = widest.map(box::logWidth).orElse(0.0);
        Weights fixed = node.atFixedChoices;
        if (bound < keeper.cutoff() && relaxed instanceof Outcome.Optimal optimal) {
            double[] design = optimal.design().logs();
            List<LocalCut> cuts = new ArrayList<>();
            for (int subsystem : choosers) {
                LocalCut cut = choose(
                        subsystem,
                        box,
                        slopes(
                                subsystem,
                                width > WIDE || fixed == null ? optimal.bound().weights() : fixed),
                        design);
                if (Double.isInfinite(cut.coefficient)) {
                    return;
                }
                cuts.add(cut);
            }
            List<Map.Entry<Integer, Choice>> choices =
                    List.copyOf(program.choices().entrySet());
            fixed = keeper.tryChoices(
                            side -> choices.get(side)
                                    .getValue()
                                    .nearest(Math.exp(design[choices.get(side).getKey()])),
                            null)
                    .map(polished -> polished.bound().weights())
                    .orElse(fixed);
            bound = Math.max(
                    bound, valueOf(task.solve(master(box, cuts), gap / 4, null).outcome()));
        }
        if (bound >= keeper.cutoff() || width < POINT) {
            frontier.close(bound);
            return;
        }
        int side = widest.orElseThrow();
        for (Box half : box.split(
                side, box.least()[side] * Math.exp(width / 2), program.choices().get(coupling[side]))) {
            frontier.add(new Node(half, fixed), bound);
        }
    }

    private static double valueOf(Outcome outcome) {
        return outcome.proven().map(Bound::value).orElse(0.0);
    }

    /** ξ of (3.3), kept moderate: on an edge it has no bound. */
    private double[] slopes(int subsystem, Weights weights) {
        double[] slopes = new double[coupling.length];
        double share = costs(subsystem).mapToDouble(weights::get).sum();
        for (int i : structure.terms(subsystem)) {
            for (int p = program.firstPower(i); p < program.firstPower(i + 1); p++) {
                int side = Arrays.binarySearch(coupling, program.variable(p));
                if (side >= 0 && share > 0) {
                    slopes[side] += weights.get(i) * program.exponent(p) / share;
                }
            }
        }
        return Arrays.stream(slopes)
                .map(slope -> Math.max(-3, Math.min(3, slope)))
                .toArray();
    }

    private IntStream costs(int subsystem) {
        return Arrays.stream(structure.terms(subsystem)).filter(i -> i < program.costTermCount());
    }

    /** Searches one subsystem alone, and writes its best variables into the design. */
    private LocalCut choose(int subsystem, Box box, double[] slopes, double[] design) {
        ProgramBuilder builder = Program.builder(program.name());
        Map<Integer, Variable> copies = new HashMap<>();
        IntFunction<Variable> copy = j -> copies.computeIfAbsent(
                j, unused -> builder.variable(program.variables().get(j)));
        boolean hasCost = costs(subsystem).findAny().isPresent();
        builder.cost(
                hasCost ? ProgramCopy.sum(program, costs(subsystem), copy).over(power(slopes, copy)) : Monomial.of(1));
        Arrays.stream(structure.terms(subsystem))
                .map(program::constraintOf)
                .filter(k -> k >= 0)
                .distinct()
                .forEach(k -> builder.require("own", ProgramCopy.constraint(program, k, copy)));
        box.confine(builder, copy);
        int[] own = Arrays.stream(structure.variables(subsystem))
                .filter(program.choices()::containsKey)
                .toArray();
        Arrays.stream(own)
                .forEach(j -> builder.choose(
                        copy.apply(j), Objects.requireNonNull(program.choices().get(j))));
        Program alone = builder.build();

        TreeSearch search = new TreeSearch(alone, unsplit(alone), gap / 4, task);
        // A bound of zero says that the subsystem's cost can vanish, and then there is no cut to find.
        boolean more = true;
        while (more) {
            more = search.advance() && search.bound() > 0;
        }
        search.anyDesign()
                .ifPresent(found -> Arrays.stream(own).forEach(j -> design[j] = Math.log(found.value(copy.apply(j)))));
        return new LocalCut(subsystem, hasCost || Double.isInfinite(search.bound()) ? search.bound() : 0, slopes);
    }

    private static Structure unsplit(Program program) {
        int[] owners = new int[program.variables().size()];
        Arrays.fill(owners, Structure.SHARED);
        return new Structure(program, List.of(), owners);
    }

    private Monomial power(double[] slopes, IntFunction<Variable> copies) {
        Monomial product = Monomial.of(1);
        for (int side = 0; side < coupling.length; side++) {
            product = product.times(copies.apply(coupling[side]).pow(slopes[side]));
        }
        return product;
    }

    /** The relaxation in the box, in which a subsystem costs the larger of its relaxed cost and its cut. */
    private Program master(Box box, List<LocalCut> cuts) {
        ProgramBuilder builder = Program.builder(program.name());
        Variable[] copies = ProgramCopy.variables(program, builder);
        BitSet replaced = new BitSet();
        for (LocalCut cut : cuts.stream().filter(found -> found.coefficient > 0).toList()) {
            Variable cost = builder.variable("(cost of " + cut.subsystem + ")");
            builder.subsystem(structure.subsystems().get(cut.subsystem))
                    .cost(cost)
                    .require(
                            "relaxed",
                            ProgramCopy.sum(program, costs(cut.subsystem), j -> copies[j])
                                    .atMost(cost))
                    .require(
                            "cut",
                            power(cut.slopes, j -> copies[j])
                                    .times(cut.coefficient)
                                    .atMost(cost));
            costs(cut.subsystem).forEach(replaced::set);
        }
        ProgramCopy.costs(program, builder, copies, i -> !replaced.get(i));
        ProgramCopy.constraints(program, builder, copies, k -> true);
        box.confine(builder, j -> copies[j]);
        return builder.build();
    }
}
