/** From the model as written to a program. */
@NullMarked
package dev.posy.modelling.translation;

import org.jspecify.annotations.NullMarked;
