/** Reads the cells of xlsx and ods workbooks in one pass each. Nothing here is loaded until a workbook is read. */
@NullMarked
package dev.posy.modelling.workbook;

import org.jspecify.annotations.NullMarked;
