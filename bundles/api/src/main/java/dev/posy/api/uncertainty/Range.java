package dev.posy.api.uncertainty;

import dev.posy.api.Quantity;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** One parameter's range or distribution, or one variable's tolerance. Its figures are in the parameter's own unit. */
@ProviderType
public interface Range {
    Quantity nominal();

    /** The lower end. For a lognormal parameter it is the value that 2.5% lie below. */
    double low();

    /** The upper end, or the value that 2.5% lie above. */
    double high();

    /** "range", "tolerance", "uniform" or "lognormal". */
    String kind();

    /** By how much the objective would improve if each side were half as far from the nominal value. Empty if that is not known. */
    Optional<Double> worthOfHalving();

    /** Whether that was estimated from the dual weights, and not found by a solve. */
    boolean isEstimate();
}
