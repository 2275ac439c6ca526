/** What has been said to a model builder, before any of it is checked. */
@NullMarked
package dev.posy.modelling.draft;

import org.jspecify.annotations.NullMarked;
