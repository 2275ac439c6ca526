/** States blocks at some of their realisations as one program: the robust counterpart, or the extensive form. */
@NullMarked
package dev.posy.modelling.counterpart;

import org.jspecify.annotations.NullMarked;
