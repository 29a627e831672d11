/** PNG (W3C, third edition), in and out, by rows and without AWT. */
@NullMarked
package dev.gradus.internal.formats.png;

import org.jspecify.annotations.NullMarked;
