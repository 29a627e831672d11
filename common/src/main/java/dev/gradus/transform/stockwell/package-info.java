/**
 * The discrete orthonormal Stockwell transform and its variants, after Ladan and Vrscay, "The
 * Discrete Orthonormal Stockwell Transform and Variations, with Applications to Image Compression".
 * Equation numbers are that paper's.
 *
 * <p>Each takes a signal's spectrum, cuts it into octaves and transforms every octave back, in O(N
 * log N) time on JTransforms. Any length will do. Matrices are arrays of rows.
 */
@NullMarked
package dev.gradus.transform.stockwell;

import org.jspecify.annotations.NullMarked;
