/** Designs, by multistart of the kernel's barrier method. */
@NullMarked
package dev.posy.solver.signomial.local;

import org.jspecify.annotations.NullMarked;
