/** Finds the design that holds over all the cases and ranges, by a master and an adversary in turn, and puts it in its author's terms. */
@NullMarked
package dev.posy.modelling.robust;

import org.jspecify.annotations.NullMarked;
