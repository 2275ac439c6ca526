/** Other questions to ask of a written model: with another aim, a limit more, some variables held, or its constraints elastic. */
@NullMarked
package dev.posy.modelling.restated;

import org.jspecify.annotations.NullMarked;
