package dev.posy.solver.service.job;

import dev.posy.api.Constraint;
import dev.posy.api.Fault;
import dev.posy.api.Monomial;
import dev.posy.api.Outcome;
import dev.posy.api.Posynomial;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import dev.posy.api.Weights;
import dev.posy.api.job.Refused;
import dev.posy.api.program.ProgramCopy;
import dev.posy.api.program.SignedCost;
import dev.posy.solver.service.proof.Certificates;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;

/** Sees that infeasible and unbounded are said only where they are true of the model as written, and not just of its program. */
record Narrowings(Assignment job) {
    Outcome settle(Outcome outcome) {
        Fault refusal = job.options().judge().refusal(outcome).orElse(null);
        if (refusal == null) {
            return outcome;
        }
        job.state().forgetRefutation();
        Outcome wider = outcome instanceof Outcome.Infeasible ? solveWider() : outcome;
        if (wider instanceof Outcome.Infeasible proof) {
            return ownProof(proof.ray());
        } else if (wider instanceof Outcome.Stopped stopped) {
            return new Outcome.Stopped(stopped.reason(), Optional.empty(), Optional.empty());
        }
        job.state().note(new Refused(refusal));
        return new Outcome.Failed(refusal.toString());
    }

    /** A free factor takes each narrowed constraint away, and leaves every term at its index. */
    private Outcome solveWider() {
        Program program = job.program();
        Set<Integer> narrowed = Set.copyOf(job.options().judge().narrowed());
        ProgramBuilder builder = Program.builder(program.name());
        Variable[] variables = ProgramCopy.variables(program, builder);
        builder.cost(Posynomial.of(Collections.nCopies(program.costTermCount(), Monomial.of(1))));
        for (int k = 0; k < program.constraints().size(); k++) {
            Constraint own = ProgramCopy.constraint(program, k, j -> variables[j]);
            ProgramCopy.requireBeside(
                    program,
                    k,
                    builder,
                    narrowed.contains(k)
                            ? new Constraint(own.left().times(builder.helper("(free " + k + ")")), own.equality())
                            : own);
        }
        return new Subprograms(job, null, job.interruption())
                .solve(
                        ProgramCopy.finish(program, builder, variables, Set.of(SignedCost.class)),
                        job.options().gap(),
                        null)
                .outcome();
    }

    /** What the free factors leave of a weight is rounding error. A search's proof has no ray. */
    private Outcome ownProof(Weights ray) {
        Program program = job.program();
        double[] weights = program.isGeometric() ? ray.toArray() : new double[program.termCount()];
        job.options()
                .judge()
                .narrowed()
                .forEach(k -> Arrays.fill(weights, program.firstTerm(k), program.firstTerm(k + 1), 0));
        Outcome proof = new Outcome.Infeasible(Weights.of(weights));
        return program.isGeometric() ? new Certificates(program, job.options().gap()).check(proof) : proof;
    }
}
