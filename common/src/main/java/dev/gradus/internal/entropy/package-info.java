/** The binary arithmetic coder that all codecs share. Portable: 32-bit arithmetic throughout. */
@NullMarked
package dev.gradus.internal.entropy;

import org.jspecify.annotations.NullMarked;
