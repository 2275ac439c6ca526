/** What a section is, and the sections that answers and studies share. */
@NullMarked
package dev.posy.report.section;

import org.jspecify.annotations.NullMarked;
