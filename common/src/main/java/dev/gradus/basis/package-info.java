/**
 * Binary pseudowavelets, after Pigeon and Bengio: linear algebra over GF(2), the bases W and U, and
 * the masks by which two ends agree on a basis without sending a matrix.
 *
 * <p>Notation is the paper's. A vector is printed as a binary number, with bit 0 on the right, and
 * the rows of a matrix count from the top. Portable; uses only the root package.
 */
@NullMarked
package dev.gradus.basis;

import org.jspecify.annotations.NullMarked;
