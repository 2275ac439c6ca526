/** What the run script starts in Java. */
@NullMarked
package dev.posy.benchmarks;

import org.jspecify.annotations.NullMarked;
