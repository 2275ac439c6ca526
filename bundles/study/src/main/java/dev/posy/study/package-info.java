/** Design studies. */
@NullMarked
package dev.posy.study;

import org.jspecify.annotations.NullMarked;
