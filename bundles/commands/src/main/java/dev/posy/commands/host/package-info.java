/** The commands that work on the host: its modules, jobs, stores and workers. */
@NullMarked
package dev.posy.commands.host;

import org.jspecify.annotations.NullMarked;
