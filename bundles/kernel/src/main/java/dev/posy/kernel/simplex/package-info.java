/** The dual simplex method, for the linear relaxations of a tree. It is exported for Posy's own bundles, and may change in any release. */
@Export(attribute = "x-friends:=dev.posy.solver.signomial")
@Version("0.1.0")
@NullMarked
package dev.posy.kernel.simplex;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
