/**
 * Finds a region's exact extreme from few packets. Portable; uses {@code stream} and {@code
 * render}.
 */
@NullMarked
package dev.gradus.internal.query;

import org.jspecify.annotations.NullMarked;
