/** What a job knows beyond its result. {@code Result} and {@code Outcome} are closed, so whatever is new is a {@link dev.posy.api.job.Fact}. */
@Export
@Version("1.2.0")
@NullMarked
package dev.posy.api.job;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
