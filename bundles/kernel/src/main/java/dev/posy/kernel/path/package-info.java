/** The interior-point steps. */
@NullMarked
package dev.posy.kernel.path;

import org.jspecify.annotations.NullMarked;
