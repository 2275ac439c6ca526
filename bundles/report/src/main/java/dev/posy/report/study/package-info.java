/** The findings of a check and of a trade-off, as trees of sections. */
@NullMarked
package dev.posy.report.study;

import org.jspecify.annotations.NullMarked;
