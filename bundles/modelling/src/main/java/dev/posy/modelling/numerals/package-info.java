/** Numbers and currencies as people write them in cells. */
@NullMarked
package dev.posy.modelling.numerals;

import org.jspecify.annotations.NullMarked;
