/** Rewrites a program before the path is followed, and carries its answers back. */
@NullMarked
package dev.posy.kernel.presolve;

import org.jspecify.annotations.NullMarked;
