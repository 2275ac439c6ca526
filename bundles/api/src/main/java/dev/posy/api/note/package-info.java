/** What a calculation note shows beside its figures: who made it from which files, and the formulas. */
@Export
@Version("1.2.0")
@NullMarked
package dev.posy.api.note;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
