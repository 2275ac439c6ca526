/** Orders of elimination that keep the factors sparse. */
@NullMarked
package dev.posy.kernel.order;

import org.jspecify.annotations.NullMarked;
