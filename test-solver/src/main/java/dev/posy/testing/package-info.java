/** Solving, for tests that are about something else. */
@NullMarked
package dev.posy.testing;

import org.jspecify.annotations.NullMarked;
