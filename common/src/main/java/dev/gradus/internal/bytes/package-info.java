/** Varints, checksums and random access to bytes. Portable; uses only the root package. */
@NullMarked
package dev.gradus.internal.bytes;

import org.jspecify.annotations.NullMarked;
