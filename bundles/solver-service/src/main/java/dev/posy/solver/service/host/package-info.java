/** What the host has installed at each moment, and the threads that jobs run on. */
@NullMarked
package dev.posy.solver.service.host;

import org.jspecify.annotations.NullMarked;
