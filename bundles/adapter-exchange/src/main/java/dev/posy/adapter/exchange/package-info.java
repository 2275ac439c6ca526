/** The file formats that solvers exchange. */
@NullMarked
package dev.posy.adapter.exchange;

import org.jspecify.annotations.NullMarked;
