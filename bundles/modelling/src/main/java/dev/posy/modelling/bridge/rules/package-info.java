/** The exact rewrites of an inequality that leave the domains of its variables alone. */
@NullMarked
package dev.posy.modelling.bridge.rules;

import org.jspecify.annotations.NullMarked;
