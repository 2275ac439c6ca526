/** Zener's cost sheet. */
@NullMarked
package dev.posy.adapter.sheet;

import org.jspecify.annotations.NullMarked;
