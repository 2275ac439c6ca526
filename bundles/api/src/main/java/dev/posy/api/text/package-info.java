/** Numbers, sentences and tables as Posy shows them to people. */
@Export
@Version("1.2.0")
@NullMarked
package dev.posy.api.text;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
