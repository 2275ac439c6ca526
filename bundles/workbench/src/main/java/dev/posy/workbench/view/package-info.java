/** What the page needs beside a result, as the fields of JSON objects. */
@NullMarked
package dev.posy.workbench.view;

import org.jspecify.annotations.NullMarked;
