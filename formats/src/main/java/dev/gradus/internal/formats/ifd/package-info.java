/** TIFF's image file directories, which also carry the Exif data of JPEG, PNG and WebP. */
@NullMarked
package dev.gradus.internal.formats.ifd;

import org.jspecify.annotations.NullMarked;
