package dev.posy.api.model;

import dev.posy.api.Bound;
import dev.posy.api.Design;
import dev.posy.api.Fault;
import dev.posy.api.Outcome;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Holds what a solver finds for a program against the model as it was written. It travels with a job, in {@link
 * dev.posy.api.Options#withJudge}, so that a design can be rejected while the search can still go on. Any thread may ask it.
 */
@ConsumerType
public interface Judge {
    /** For a program that is its own model. */
    Judge NONE = design -> Optional.empty();

    /** Why a design of the program is none of the model as it was written, if that is so. It is then no answer. */
    Optional<String> objection(Design design);

    /** Why a design shows a bound on the program's cost to be none of the model's, if it does. */
    default Optional<String> contradiction(Design design, Bound bound) {
        return Optional.empty();
    }

    /**
     * Where a program that is infeasible or unbounded may be so only because it asks more than the model does, as when it keeps
     * an objective positive. The fault says what the author can do.
     */
    default Optional<Fault> refusal(Outcome outcome) {
        return Optional.empty();
    }

    /** The constraints of the program that may ask more than the model does. Without them it asks no more. */
    default List<Integer> narrowed() {
        return List.of();
    }

    /** The same outcome, or else one that says why its evidence is none of the model's. */
    default Outcome judged(Outcome outcome) {
        Design design =
                outcome instanceof Outcome.Unbounded ? null : outcome.best().orElse(null);
        Optional<String> objection = Optional.ofNullable(design).flatMap(this::objection);
        if (design == null || objection.isEmpty()) {
            return outcome instanceof Outcome.Optimal optimal
                    ? contradiction(optimal.design(), optimal.bound())
                            .<Outcome>map(reason -> new Outcome.Failed(reason, outcome.best(), Optional.empty()))
                            .orElse(outcome)
                    : outcome;
        }
        return outcome instanceof Outcome.Stopped stopped
                ? new Outcome.Stopped(stopped.reason(), Optional.empty(), stopped.proven())
                : new Outcome.Failed(objection.get(), Optional.empty(), outcome.proven());
    }
}
