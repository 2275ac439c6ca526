/** What every command works with: the host's services, the user's streams, and the shell's jobs. */
@NullMarked
package dev.posy.commands.session;

import org.jspecify.annotations.NullMarked;
