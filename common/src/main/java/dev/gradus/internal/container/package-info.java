/**
 * The {@code .gradus} file, as docs/format.md lays it out. Each layer of a track is a tree whose
 * leaves are packets. The trees are the framing, the checksums and the index at once, so a reader
 * that wants only the front, or only a region, reads little else. Portable; uses {@code page}.
 */
@NullMarked
package dev.gradus.internal.container;

import org.jspecify.annotations.NullMarked;
