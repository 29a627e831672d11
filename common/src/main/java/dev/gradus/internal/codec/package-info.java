/**
 * What every codec offers, and the geometry that they share. A page is one or more tracks; a track
 * is a pyramid of levels; a level is cut into blocks; a block has one packet in each layer.
 * Portable; uses {@code raster} and {@code bytes}.
 */
@NullMarked
package dev.gradus.internal.codec;

import org.jspecify.annotations.NullMarked;
