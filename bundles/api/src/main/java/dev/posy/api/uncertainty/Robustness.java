package dev.posy.api.uncertainty;

import dev.posy.api.Explanation;
import dev.posy.api.job.Fact;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** What an answer under uncertainty knows beyond its design. Immutable. */
@ProviderType
public interface Robustness extends Fact {
    Criterion criterion();

    /** The names of the variables that are set in operation. */
    List<String> adjustable();

    /** The answer with the uncertainty left out. */
    Explanation nominal();

    /** The cases, and then the points of the ranges that decide the design. With no design, those that conflict. */
    List<Situation> situations();

    /** The tolerances, and then the ranges and the distributions. */
    List<Range> ranges();

    /** Why the design is not proven, though no limit has stopped the solve. */
    Optional<String> doubt();

    /** Where no design holds: a share of all the ranges over which one does, within 0.1% of the largest. Empty if there is none. */
    Optional<Double> shrinkTo();
}
