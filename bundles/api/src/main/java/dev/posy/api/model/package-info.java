/** What a model can tell beyond its program: how it was read, its named values, and the two sides of its constraints. */
@Export
@Version("1.2.0")
@NullMarked
package dev.posy.api.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
