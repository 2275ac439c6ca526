/** Answers for scripts. */
@NullMarked
package dev.posy.report.json;

import org.jspecify.annotations.NullMarked;
