/** Solving by a sequence of geometric programs. To add a search, register a {@link dev.posy.api.search.Search} as a service. */
@Export
@Version("1.1.0")
@NullMarked
package dev.posy.api.search;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
