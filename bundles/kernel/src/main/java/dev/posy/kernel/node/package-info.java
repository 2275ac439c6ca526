/** One node of a search: its conditions, the geometric program that relaxes them, and the tightening of their ranges. It is exported for Posy's own bundles, and may change in any release. */
@Export(attribute = "x-friends:=dev.posy.solver.signomial")
@Version("0.1.0")
@NullMarked
package dev.posy.kernel.node;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
