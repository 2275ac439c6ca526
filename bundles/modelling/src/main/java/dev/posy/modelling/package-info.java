/** Cost models with named parameters, units and subsystems. Start at {@link dev.posy.modelling.ModelBuilder}. */
@Export
@Version("1.2.0")
@NullMarked
package dev.posy.modelling;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
