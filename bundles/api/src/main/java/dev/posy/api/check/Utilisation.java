package dev.posy.api.check;

import dev.posy.api.Quantity;
import dev.posy.api.model.Comparison;
import dev.posy.api.note.Notation;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** How hard a design works one constraint. Immutable. */
@ProviderType
public interface Utilisation {
    /** A constraint passes while its ratio exceeds 1 by no more than this. */
    double TOLERANCE = 1e-6;

    String name();

    /** Such as "beam.posy:4", or empty. */
    String place();

    /** Under uncertainty, the name of the case or the point at which it is worst. Empty if it is the same everywhere. */
    String situation();

    /** A side that has no value is NaN. */
    Comparison sides();

    /**
     * The small side over the large one or, for an equality, the greater over the lesser. Empty where that says nothing: the divisor is
     * not above zero, or the sides are temperatures.
     */
    Optional<Double> ratio();

    /** The large side less the small one, with its unit. */
    Quantity margin();

    boolean passes();

    /** The small side and the large one as they were written; or none, if nobody wrote them. */
    List<Notation> formulas();
}
