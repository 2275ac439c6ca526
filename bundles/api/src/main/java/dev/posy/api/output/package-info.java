/** Writing answers out. To add a format, register an {@link dev.posy.api.output.OutputFormat} as a service. */
@Export
@Version("1.2.0")
@NullMarked
package dev.posy.api.output;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
