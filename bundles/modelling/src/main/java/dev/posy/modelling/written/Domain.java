package dev.posy.modelling.written;

import dev.posy.api.factorable.Allowed;
import java.util.Optional;

/**
 * What a variable may be. Its limits are requirements.
 *
 * @param when 1 if the variable is in use, and 0 if it is in a subsystem that is not built. Then it reads 0, whatever the design has.
 */
public record Domain(Allowed allowed, Formula when, Optional<Menu> menu) {
    public static final Domain POSITIVE = new Domain(Allowed.POSITIVE, Formula.always(), Optional.empty());

    /** Whether it picks one of a few options, so that any formula of it alone is a number for each. */
    public boolean isTabular() {
        return menu.isPresent();
    }

    public boolean isPositive() {
        return allowed.least() > 0;
    }
}
