/** GIF87a and GIF89a. */
@NullMarked
package dev.gradus.internal.formats.gif;

import org.jspecify.annotations.NullMarked;
