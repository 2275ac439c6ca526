/** Proves signs, by interval arithmetic on a model's limits. */
@NullMarked
package dev.posy.modelling.signs;

import org.jspecify.annotations.NullMarked;
