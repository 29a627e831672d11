/** WebP (RFC 9649). The container is read here, and TwelveMonkeys decodes the picture. */
@NullMarked
package dev.gradus.internal.formats.webp;

import org.jspecify.annotations.NullMarked;
