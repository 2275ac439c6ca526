/** What an author may have meant otherwise. */
@NullMarked
package dev.posy.adapter.model.slips;

import org.jspecify.annotations.NullMarked;
