/** What becomes of one design over the cases and the ranges: how it is operated, where it is at its worst, and what it costs on average. */
@NullMarked
package dev.posy.modelling.recourse;

import org.jspecify.annotations.NullMarked;
