/** Orders of elimination, and the multifrontal factorisation. */
@NullMarked
package dev.posy.kernel.sparse;

import org.jspecify.annotations.NullMarked;
