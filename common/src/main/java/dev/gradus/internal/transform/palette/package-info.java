/**
 * The codec for pictures whose colours repeat exactly, such as screenshots, charts and dithered
 * pictures, which docs/codecs/palette.md specifies. All but the encoder is portable.
 */
@NullMarked
package dev.gradus.internal.transform.palette;

import org.jspecify.annotations.NullMarked;
