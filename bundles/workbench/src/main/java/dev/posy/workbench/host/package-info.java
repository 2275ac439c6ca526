/** What the workbench asks of the host that it runs in. */
@NullMarked
package dev.posy.workbench.host;

import org.jspecify.annotations.NullMarked;
