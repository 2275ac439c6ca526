/** Laws that are fitted to tables, in the forms that a geometric program can hold. */
@Export
@Version("1.2.0")
@NullMarked
package dev.posy.api.fit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
