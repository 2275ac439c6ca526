/** A bundle that uses Posy, as a host tool's plugin would. */
@NullMarked
package dev.posy.example;

import org.jspecify.annotations.NullMarked;
