/** Bounds the nodes of a tree by Benders decomposition, where the conditions lie in many subsystems around few coupling variables. */
@NullMarked
package dev.posy.kernel.star;

import org.jspecify.annotations.NullMarked;
