/** Answers for a terminal. */
@NullMarked
package dev.posy.report.text;

import org.jspecify.annotations.NullMarked;
