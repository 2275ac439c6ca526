/**
 * Models that logarithms cannot state, as formulas in the variables themselves. It is exported for Posy's own bundles, and may change in any
 * release.
 */
@Export(attribute = "x-friends:=\"dev.posy.modelling,dev.posy.solver.signomial\"")
@Version("0.1.0")
@NullMarked
package dev.posy.api.factorable;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
