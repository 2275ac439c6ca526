package dev.posy.api.program;

import dev.posy.api.Constraint;
import dev.posy.api.Monomial;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import dev.posy.api.Weights;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The geometric program that touches one with signomials at a design: each sum that must be large is replaced by its tangent monomial.
 * At a local optimum the two have the same prices.
 */
public final class Condensation {
    private static final double NEGLIGIBLE_SHARE = 1e-12;

    private final Program condensed;
    private final Program program;
    private final double[] logs;
    private final Map<Integer, Reversed> sums;

    /** At {@code logs}, each such sum must be 1, as it is at a design. */
    public Condensation(Program program, double[] logs) {
        this.program = program;
        this.logs = logs;
        sums = program.extras(Reversed.class).stream().collect(Collectors.toMap(Reversed::constraint, sum -> sum));
        ProgramBuilder builder = Program.builder(program.name());
        Variable[] copies = ProgramCopy.variables(program, builder);
        ProgramCopy.costs(program, builder, copies, i -> true);
        for (int k = 0; k < program.constraints().size(); k++) {
            Reversed sum = sums.get(k);
            if (sum == null) {
                builder.copyConstraint(program, k);
            } else {
                ProgramCopy.requireBeside(
                        program, k, builder, new Constraint(tangent(k, copies).pow(-1), sum.isEquality()));
            }
        }
        condensed = ProgramCopy.finish(program, builder, copies, Set.of(Reversed.class, SignedCost.class));
    }

    /** It has the same variables and constraints, and keeps any choices. */
    public Program condensed() {
        return condensed;
    }

    /** Π (tᵢ / θᵢ)^θᵢ over the terms t of a sum, whose shares are θ. */
    private Monomial tangent(int constraint, Variable[] copies) {
        return IntStream.range(program.firstTerm(constraint), program.firstTerm(constraint + 1))
                .filter(i -> share(i) > NEGLIGIBLE_SHARE)
                .mapToObj(i -> ProgramCopy.term(program, i, j -> copies[j])
                        .times(1 / share(i))
                        .pow(share(i)))
                .reduce(Monomial.of(1), Monomial::times);
    }

    private double share(int term) {
        return Math.exp(program.logTerm(term, logs));
    }

    /** The weights for the signomials. A tangent's goes to the terms of its sum by their shares, with the opposite sign. */
    public Weights spread(Weights found) {
        double[] weights = new double[program.termCount()];
        IntStream.range(0, program.costTermCount()).forEach(i -> weights[i] = found.get(i));
        for (int k = 0; k < program.constraints().size(); k++) {
            for (int i = program.firstTerm(k); i < program.firstTerm(k + 1); i++) {
                weights[i] = sums.containsKey(k)
                        ? -found.ofConstraint(condensed, k) * share(i)
                        : found.get(condensed.firstTerm(k) + i - program.firstTerm(k));
            }
        }
        return Weights.of(weights);
    }
}
