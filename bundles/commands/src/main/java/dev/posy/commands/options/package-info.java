/** The options that several commands share. */
@NullMarked
package dev.posy.commands.options;

import org.jspecify.annotations.NullMarked;
