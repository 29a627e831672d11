/**
 * The stream of one view's packets, as docs/format.md lays it out: a writer that picks them from a
 * stored page, and a reader that files them in a store. Portable; uses {@code container} and the
 * codecs' geometry, and decodes nothing.
 */
@NullMarked
package dev.gradus.internal.stream;

import org.jspecify.annotations.NullMarked;
