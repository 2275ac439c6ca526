/** The one reader of tables, from CSV and xlsx as people save them. Start at {@link dev.posy.modelling.table.Table}. */
@Export
@Version("1.0.0")
@NullMarked
package dev.posy.modelling.table;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
