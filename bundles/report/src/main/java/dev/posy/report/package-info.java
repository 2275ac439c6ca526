/** Every rendering of an answer. Each format has a package of its own, with one {@code OutputFormat} in it. */
@NullMarked
package dev.posy.report;

import org.jspecify.annotations.NullMarked;
