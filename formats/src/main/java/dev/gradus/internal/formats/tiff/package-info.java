/**
 * TIFF 6.0, BigTIFF and GeoTIFF, in and out. A chunk is a strip or a tile. Small chunks are decoded
 * on all cores and large ones row by row, so a page is never whole in memory.
 */
@NullMarked
package dev.gradus.internal.formats.tiff;

import org.jspecify.annotations.NullMarked;
