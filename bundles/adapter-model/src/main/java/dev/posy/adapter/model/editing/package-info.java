/** What an editor asks of a text that is being written: its words, and the names that can stand at a place. */
@NullMarked
package dev.posy.adapter.model.editing;

import org.jspecify.annotations.NullMarked;
