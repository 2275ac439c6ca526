package dev.posy.api.program;

import dev.posy.api.Program;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A condition that a program's terms leave unsaid. Without it the terms are a relaxation, so it takes a search. Posy's own kinds are
 * the classes of this package, and later releases add more. A {@link dev.posy.api.tree.Handler} may bring a kind of its own.
 */
@ConsumerType
public interface Extra {
    /** The logarithm of the factor by which a design misses this, as far as arithmetic can tell. */
    double logConstraint(Program program, double[] logs);
}
