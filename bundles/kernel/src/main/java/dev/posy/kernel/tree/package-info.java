/** Branch and bound: the node loop, the incumbent, and how a node is propagated, relaxed and split. It knows no kind of condition. */
@NullMarked
package dev.posy.kernel.tree;

import org.jspecify.annotations.NullMarked;
