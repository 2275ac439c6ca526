/** The multiproduct batch plant. */
@NullMarked
package dev.posy.adapter.batch;

import org.jspecify.annotations.NullMarked;
