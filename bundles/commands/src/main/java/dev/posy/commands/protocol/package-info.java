/** The ways in which other programs call Posy: the solver protocol of AMPL, and a session of JSON lines. */
@NullMarked
package dev.posy.commands.protocol;

import org.jspecify.annotations.NullMarked;
