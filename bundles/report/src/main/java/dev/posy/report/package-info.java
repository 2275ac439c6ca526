/** HTML reports. The classes work out numbers and plain text; all markup is in the templates, which escape it. */
@NullMarked
package dev.posy.report;

import org.jspecify.annotations.NullMarked;
