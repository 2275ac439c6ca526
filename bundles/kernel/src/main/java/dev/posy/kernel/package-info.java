/**
 * An interior-point method for geometric programs, and its linear algebra. Solver modules start at {@link
 * dev.posy.kernel.Kernel}, or at {@link dev.posy.kernel.Sessions} for many solves. Arrays are shared rather than copied, and nobody changes one that was handed over.
 */
@Export
@Version("1.2.0")
@NullMarked
package dev.posy.kernel;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
