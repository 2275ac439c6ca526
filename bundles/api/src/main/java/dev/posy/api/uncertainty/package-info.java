/** Models whose numbers are not known exactly, and what their answers add. {@link dev.posy.api.solve.ModelSolve} solves them like any other. */
@Export
@Version("1.2.0")
@NullMarked
package dev.posy.api.uncertainty;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
