/**
 * What every reader starts from and ends with: bytes that can be read at any place, and pages that
 * decode when asked. Readers throw {@link java.io.EOFException} for a file that is cut short.
 */
@NullMarked
package dev.gradus.internal.formats.input;

import org.jspecify.annotations.NullMarked;
