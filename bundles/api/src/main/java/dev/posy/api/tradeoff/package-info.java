/** The front between two aims. Start at {@link dev.posy.api.StudyService#tradeoff}. */
@Export
@Version("1.2.0")
@NullMarked
package dev.posy.api.tradeoff;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
