/** The calculation note, and the page of a sweep. */
@NullMarked
package dev.posy.report.html;

import org.jspecify.annotations.NullMarked;
