/** Checking a design that a user brings. Start at {@link dev.posy.api.StudyService#check}. */
@Export
@Version("1.2.0")
@NullMarked
package dev.posy.api.check;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
