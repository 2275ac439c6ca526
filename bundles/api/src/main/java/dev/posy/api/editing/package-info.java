/** What an editor needs to know of a model's language. Start at {@link dev.posy.api.editing.Language}. */
@Export
@Version("1.2.0")
@NullMarked
package dev.posy.api.editing;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
