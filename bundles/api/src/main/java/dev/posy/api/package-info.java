/**
 * Posy's values and services. A tool builder builds a {@link dev.posy.api.Program} and hands it to the {@link
 * dev.posy.api.SolverService}. Values are immutable and safe to share between threads. Nothing is null unless it is
 * marked so.
 */
@Export
@Version("1.2.0")
@NullMarked
package dev.posy.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
