/** The front door: it finds a program's structure, picks a solver module, and checks what the module says. */
@NullMarked
package dev.posy.solver.service;

import org.jspecify.annotations.NullMarked;
