/**
 * What lets a codec of plain integers carry voids and floats: a mask for each level, and a last
 * layer with the bits that its integers leave out. Portable; uses {@code codec}, {@code page} and
 * {@code entropy}.
 */
@NullMarked
package dev.gradus.internal.values;

import org.jspecify.annotations.NullMarked;
