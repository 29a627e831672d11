/**
 * The header of a page, which both the container and the wire carry: its tracks, how its samples
 * map to a codec's integers, and its metadata. Portable; uses {@code raster}, {@code bytes} and
 * {@code codec}.
 */
@NullMarked
package dev.gradus.internal.page;

import org.jspecify.annotations.NullMarked;
