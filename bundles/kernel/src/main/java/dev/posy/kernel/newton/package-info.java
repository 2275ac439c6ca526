/** The Newton systems of the interior-point methods: their pattern, their assembly and their solution. */
@NullMarked
package dev.posy.kernel.newton;

import org.jspecify.annotations.NullMarked;
