package dev.posy.solver.outside;

import dev.posy.api.Constraint;
import dev.posy.api.Monomial;
import dev.posy.api.Posynomial;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import dev.posy.api.program.OutsideUse;
import dev.posy.api.program.ProgramCopy;
import dev.posy.solver.outside.tangent.Curvature;
import dev.posy.solver.outside.tangent.Tangent;
import dev.posy.solver.outside.tangent.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A copy of the program, to which is added what stands in for its outside functions. */
final class Master {
    /** The largest logarithm that a coefficient is given. */
    private static final double LARGEST_LOG = 300;

    /** How much more a starting value counts than the middle of a range. */
    private static final double START_WEIGHT = 100;

    /** The γ of {@link #bundle}. */
    private static final double LOCALITY = 0.1;

    private final Program program;
    private final ProgramBuilder builder;
    private final Variable[] copies;

    Master(Program program) {
        this.program = program;
        builder = Program.builder(program.name());
        copies = ProgramCopy.terms(program, builder);
    }

    private Master(Program program, ProgramBuilder builder) {
        this.program = program;
        this.builder = builder;
        copies = ProgramCopy.variables(program, builder);
        ProgramCopy.constraints(program, builder, k -> true);
    }

    /** In place of the cost, how far the inputs are from the middles of their ranges, and the variables from their starts. */
    static Program nearestToStart(Program program, List<Use> uses) {
        Master master = new Master(program, Program.builder(program.name()));
        for (Use use : uses) {
            double[] middle = use.samples.between(j -> 0.5);
            for (int j = 0; j < middle.length; j++) {
                master.draw(use.declared.inputs().get(j), Math.exp(middle[j]), 1);
            }
        }
        program.start().forEach((j, value) -> master.draw(j, value, START_WEIGHT));
        return master.build();
    }

    private void draw(int variable, double towards, double weight) {
        builder.cost(copies[variable].times(weight / towards))
                .cost(copies[variable].pow(-1).times(weight * towards));
    }

    Master cuts(Use use) {
        use.cuts.forEach(cut -> requireLinear(use, use.intercept(cut), cut.slopes, -1));
        return this;
    }

    /** The cuts as they hold at one design, and raised by a margin. They prove nothing. */
    Master tangents(Use use, double[] logs, double margin) {
        double[] at = use.at(logs);
        use.cuts.forEach(cut -> requireLinear(use, cut.intercept - cut.errorAt(at) + margin, cut.slopes, -1));
        return this;
    }

    /**
     * The function as a smooth guess, raised by a margin. The mean of exp(±√K r·d) over K roots r has the Hessian Σ r rᵀ at d = 0,
     * and is a posynomial.
     */
    Master guess(Use use, double[] logs, double margin) {
        List<Tangent> nearest = use.samples.nearest(use.at(logs), 2 * use.samples.inputCount() + 3);
        Tangent centre = nearest.get(0);
        List<double[]> roots = Curvature.roots(nearest);
        if (roots.isEmpty() || Math.abs(centre.intercept) > LARGEST_LOG) {
            requireLinear(use, centre.intercept + margin, centre.slopes, -1);
            return this;
        }
        List<Monomial> terms = new ArrayList<>();
        for (double[] root : roots) {
            double shift = Vectors.dot(root, centre.at);
            double size = Math.min(Math.sqrt(roots.size()), LARGEST_LOG / Math.abs(shift));
            for (double factor : new double[] {size, -size}) {
                terms.add(monomial(
                        use,
                        centre.intercept + margin - factor * shift - Math.log(2.0 * roots.size()),
                        Vectors.plus(centre.slopes, factor, root),
                        -1));
            }
        }
        require(use, Posynomial.of(terms).atMost(1));
        return this;
    }

    /**
     * The tangents near a design, as in a bundle method for functions that are not convex. Each passes below the design by its
     * linearization error α, but by no less than γ d² from a distance d, so only a near one can hold the design back.
     */
    Master bundle(Use use, double[] logs, double margin) {
        double[] at = use.at(logs);
        List<Tangent> nearest = use.samples.nearest(at, 4 * use.samples.inputCount() + 4);
        double value = logs[use.declared.value()];
        for (Tangent tangent : nearest) {
            double error = value - tangent.height(at);
            double below = Math.max(Math.abs(error), LOCALITY * Math.pow(Vectors.distance(tangent.at, at), 2));
            requireLinear(use, tangent.intercept + error - below + margin, tangent.slopes, -1);
        }
        return this;
    }

    Master behind(Use use, Fence fence) {
        requireLinear(use, -fence.offset, fence.normal, 0);
        return this;
    }

    /** Keeps each input within a distance of a design's, in logarithms. */
    Master near(Use use, double[] logs, double radius) {
        for (int j : use.declared.inputs()) {
            require(use, copies[j].atMost(Math.exp(logs[j] + radius)));
            require(use, copies[j].atLeast(Math.exp(logs[j] - radius)));
        }
        return this;
    }

    /** Fixes the inputs and the value at a design's. */
    Master fixed(Use use, double[] logs) {
        use.declared.inputs().forEach(j -> require(use, copies[j].equalTo(Monomial.of(Math.exp(logs[j])))));
        require(use, copies[use.declared.value()].atLeast(Math.exp(logs[use.declared.value()])));
        return this;
    }

    /** A monomial may be put under any root, which keeps a steep one's coefficient in range. */
    private void requireLinear(Use use, double log, double[] slopes, double ofValue) {
        double root = Math.max(1, Math.abs(log) / LARGEST_LOG);
        require(
                use,
                monomial(
                                use,
                                log / root,
                                Arrays.stream(slopes).map(slope -> slope / root).toArray(),
                                ofValue / root)
                        .atMost(1));
    }

    private Monomial monomial(Use use, double log, double[] slopes, double ofValue) {
        Map<Variable, Double> powers = new HashMap<>(Map.of(copies[use.declared.value()], ofValue));
        for (int j = 0; j < slopes.length; j++) {
            powers.put(copies[use.declared.inputs().get(j)], slopes[j]);
        }
        return Monomial.of(Math.exp(log), powers);
    }

    private void require(Use use, Constraint constraint) {
        ProgramCopy.requireBeside(program, use.declared.firstLimit(), builder, constraint);
    }

    Program build() {
        return ProgramCopy.finish(program, builder, copies, Set.of(OutsideUse.class));
    }

    /** The same, with a design as its start, from which a search of signomials goes downhill. */
    Program buildFrom(double[] logs) {
        return build().withStart(IntStream.range(0, logs.length)
                .boxed()
                .collect(Collectors.toMap(j -> j, j -> Math.exp(logs[j]))));
    }
}
