/**
 * What the formats have in common between their bytes and a page's samples: packing, colour models,
 * orientation and the place on earth. Nothing here reads or writes a file.
 */
@NullMarked
package dev.gradus.internal.formats.pixels;

import org.jspecify.annotations.NullMarked;
