/** The one way from a model to its answer, which every front end takes. */
@Export
@Version("1.2.0")
@NullMarked
package dev.posy.api.solve;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
