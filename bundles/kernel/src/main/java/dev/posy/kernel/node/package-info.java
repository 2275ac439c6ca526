/** One node of a search: its conditions, the geometric program that relaxes them, and the tightening of their ranges. */
@NullMarked
package dev.posy.kernel.node;

import org.jspecify.annotations.NullMarked;
