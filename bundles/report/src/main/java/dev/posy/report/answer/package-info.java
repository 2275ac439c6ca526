/** What an answer says, section by section. The formats render this, and know no section by name. */
@NullMarked
package dev.posy.report.answer;

import org.jspecify.annotations.NullMarked;
