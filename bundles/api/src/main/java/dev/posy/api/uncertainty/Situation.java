package dev.posy.api.uncertainty;

import dev.posy.api.Quantity;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** One case, or one point of the ranges, and how a design fares there. */
@ProviderType
public interface Situation {
    /** That of the case, or else such as "flow high, lift low". */
    String name();

    /** Its share of the cases, from 0 to 1. Empty unless it is a row of their table. */
    Optional<Double> weight();

    /** Whether the design would be another without it, as far as a constraint that binds or the worst cost can show that. */
    boolean decides();

    /** Each parameter that is not known exactly, and each variable with a tolerance as it is made. */
    List<Quantity> parameters();

    /** The adjustable variables. NaN where no setting was found. */
    List<Quantity> variables();

    /** The objective as it was written, or NaN if it has no value. */
    double cost();

    /** The constraints that have no room here or fail, of those that differ from one situation to the next. */
    List<String> binding();
}
