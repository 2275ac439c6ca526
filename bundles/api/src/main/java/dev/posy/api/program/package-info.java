/** What a program may have beyond a geometric one, and copying its parts into another. */
@Export
@Version("1.2.0")
@NullMarked
package dev.posy.api.program;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
