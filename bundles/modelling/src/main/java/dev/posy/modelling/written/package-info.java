/** The model as it was written, in base units. The translation starts from it, and the judge holds each design against it. */
@NullMarked
package dev.posy.modelling.written;

import org.jspecify.annotations.NullMarked;
