/**
 * WebP (RFC 9649). TwelveMonkeys decodes lossless data. Lossy data, which is a key frame of VP8
 * (RFC 6386), is decoded here, since that library's pictures are up to 30 levels from the
 * standard's.
 */
@NullMarked
package dev.gradus.internal.formats.webp;

import org.jspecify.annotations.NullMarked;
