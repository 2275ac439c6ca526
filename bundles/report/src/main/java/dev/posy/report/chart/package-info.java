/** Lays out charts and their labels for the templates. */
@NullMarked
package dev.posy.report.chart;

import org.jspecify.annotations.NullMarked;
