/**
 * What the branch-and-bound tree asks of each kind of non-convexity. To add a kind, write an {@link dev.posy.api.program.Extra}, which
 * {@link dev.posy.api.ProgramBuilder#add} puts into a program, and a {@link dev.posy.api.tree.Handler} that turns it into conditions.
 * Register that as a service, or give it to the solver service's {@code addHandler}.
 */
@Export
@Version("1.0.0")
@NullMarked
package dev.posy.api.tree;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
