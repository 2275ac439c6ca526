/** The rewrites that bring a relation into the form of a program. Each is one rule with its precondition. */
@NullMarked
package dev.posy.modelling.bridge;

import org.jspecify.annotations.NullMarked;
