/** The command line. */
@NullMarked
package dev.posy.commands;

import org.jspecify.annotations.NullMarked;
