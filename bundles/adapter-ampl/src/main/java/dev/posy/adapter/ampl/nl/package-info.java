/** The .nl format, in text and in binary, as Gay describes it in "Writing .nl Files" (2005). */
@NullMarked
package dev.posy.adapter.ampl.nl;

import org.jspecify.annotations.NullMarked;
