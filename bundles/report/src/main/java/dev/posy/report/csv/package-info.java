/** Answers as one flat table. */
@NullMarked
package dev.posy.report.csv;

import org.jspecify.annotations.NullMarked;
