/** Answers as a workbook. */
@NullMarked
package dev.posy.report.xlsx;

import org.jspecify.annotations.NullMarked;
