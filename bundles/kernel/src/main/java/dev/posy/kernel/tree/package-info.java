/** Branch and bound: the node loop, the incumbent, and how a node is propagated, relaxed and split. It knows no kind of condition. It is exported for Posy's own bundles, and may change in any release. */
@Export(attribute = "x-friends:=dev.posy.solver.signomial")
@Version("0.1.0")
@NullMarked
package dev.posy.kernel.tree;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
