/** The cut store, in SQLite. */
@NullMarked
package dev.posy.cut.store;

import org.jspecify.annotations.NullMarked;
