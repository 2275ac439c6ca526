/** Starts Apache Felix with Posy's bundles. */
@NullMarked
package dev.posy.launcher;

import org.jspecify.annotations.NullMarked;
