/** An answer as tables of text and numbers, for the formats to share. */
@NullMarked
package dev.posy.report.table;

import org.jspecify.annotations.NullMarked;
