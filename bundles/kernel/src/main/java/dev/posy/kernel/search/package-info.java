/** The tree as a search over handlers. It is exported for Posy's own bundles, and may change in any release. */
@Export(attribute = "x-friends:=\"dev.posy.solver.service,dev.posy.solver.discrete\"")
@Version("0.1.0")
@NullMarked
package dev.posy.kernel.search;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
