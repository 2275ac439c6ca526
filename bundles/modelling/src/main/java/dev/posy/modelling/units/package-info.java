/** Units of measure: their table, their syntax, and the one in which to report a product. */
@NullMarked
package dev.posy.modelling.units;

import org.jspecify.annotations.NullMarked;
