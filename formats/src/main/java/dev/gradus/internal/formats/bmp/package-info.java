/** Windows and OS/2 bitmaps, by rows. ImageIO's reader drops or misreads their alpha. */
@NullMarked
package dev.gradus.internal.formats.bmp;

import org.jspecify.annotations.NullMarked;
