package dev.posy.api.check;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.Warning;
import dev.posy.api.uncertainty.Reliability;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** A design that was checked, beside the best one and, if it fails, the nearest that passes. Immutable. */
@ProviderType
public interface Review {

    Model model();

    /** The design as it came, in its own units. */
    List<Quantity> given();

    Assessment design();

    /** The variables and choices that the design left out, and that were set for it. */
    List<String> completed();

    /** The solve of the model itself. Empty if Posy cannot solve it, and then a warning says why. */
    Optional<Explanation> best();

    /** For a design that fails: that design after the {@link #changes}, if any were found. */
    Optional<Assessment> mended();

    /** The smallest change that makes a failing design pass. */
    List<Change> changes();

    /** For a model with ranges, distributions or cases. The utilisations of the {@link #design} are then the worst. */
    Optional<Reliability> reliability();

    /** The model's, the design's, and those of the check itself. */
    List<Warning> warnings();

    /** One variable or choice, as it was given and as it should be. A choice is {@linkplain Quantity#text text}. */
    record Change(Quantity from, Quantity to) {}
}
