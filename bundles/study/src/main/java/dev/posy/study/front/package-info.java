/** Traces the front between two aims, by the ε-constraint method. */
@NullMarked
package dev.posy.study.front;

import org.jspecify.annotations.NullMarked;
