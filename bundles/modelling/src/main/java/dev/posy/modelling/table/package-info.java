/** The one reader of tables, from CSV, xlsx and ods as people save them. Start at {@link dev.posy.modelling.table.TableFile}. */
@Export
@Version("1.2.0")
@NullMarked
package dev.posy.modelling.table;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
