/** What every writer uses to take a page row by row, and to compress it on all cores. */
@NullMarked
package dev.gradus.internal.formats.output;

import org.jspecify.annotations.NullMarked;
