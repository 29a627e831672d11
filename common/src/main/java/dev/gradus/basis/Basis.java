package dev.gradus.basis;

import dev.gradus.InvalidOptionException;
import java.util.ArrayList;
import java.util.List;

/** A basis of binary vectors, and the transforms to and from its coefficients. */
public final class Basis {
  private final BitMatrix synthesis;
  private final BitMatrix analysis;
  private final int[][] synthesisTerms;
  private final int[][] analysisTerms;

  /**
   * The basis whose vectors are the rows of a matrix, coarsest first.
   *
   * @throws SingularMatrixException if they are not independent
   */
  public Basis(BitMatrix vectors) {
    synthesis = vectors;
    analysis = vectors.inverse();
    synthesisTerms = terms(synthesis);
    analysisTerms = terms(analysis);
  }

  /** The paper's U for any power of two from 2: both halves, then the left half of each run. */
  public static Basis u(int length) {
    return halving(length, BitVector.run(length, 0, length / 2), length / 2);
  }

  /** The paper's W for any power of two from 2: the whole, then the left half of each run. */
  public static Basis w(int length) {
    return halving(length, BitVector.run(length, 0, length), 0);
  }

  private static Basis halving(int length, BitVector first, int secondStart) {
    if (length < 2 || Integer.bitCount(length) != 1) {
      throw new InvalidOptionException("W and U have lengths of 2, 4, 8 and so on, not " + length);
    }
    List<BitVector> rows = new ArrayList<>();
    rows.add(first);
    rows.add(BitVector.run(length, secondStart, length / 2));
    for (int ones = length / 4; ones > 0; ones /= 2) {
      for (int start = 0; start < length; start += 2 * ones) {
        rows.add(BitVector.run(length, start, ones));
      }
    }
    return new Basis(new BitMatrix(rows));
  }

  public int length() {
    return synthesis.size();
  }

  /** The matrix of the forward transform: the paper's W. */
  public BitMatrix analysis() {
    return analysis;
  }

  /** The matrix whose rows are the vectors of the basis: the paper's W<sup>-1</sup>. */
  public BitMatrix synthesis() {
    return synthesis;
  }

  /** The coefficients of a vector; bit 0 is the coarsest. */
  public BitVector forward(BitVector vector) {
    return analysis.times(vector);
  }

  /**
   * The separable transform of a square of pixels whose row 0 is on top. Bit {@code j} of row
   * {@code i} of the result goes with vector {@code i} down the square and vector {@code j} across
   * it.
   */
  public BitMatrix forward(BitMatrix pixels) {
    return analysis.times(analysis.times(upsideDown(pixels)).transpose()).transpose();
  }

  /**
   * Transforms 64 vectors at once, with one operation for each one in the sparse matrix. Word
   * {@code i} holds bit {@code i} of every vector, and likewise in the result.
   */
  public long[] forward(long[] words) {
    return apply(analysisTerms, words);
  }

  /** The vector that has these coefficients. */
  public BitVector inverse(BitVector coefficients) {
    return synthesis.times(coefficients);
  }

  /** Undoes {@link #forward(BitMatrix)}. */
  public BitMatrix inverse(BitMatrix coefficients) {
    return upsideDown(synthesis.times(synthesis.times(coefficients).transpose()).transpose());
  }

  /** Undoes {@link #forward(long[])}. */
  public long[] inverse(long[] words) {
    return apply(synthesisTerms, words);
  }

  /** A column is read from the top as a row is from the left: highest bit first. */
  private static BitMatrix upsideDown(BitMatrix matrix) {
    return BitMatrix.of(matrix.size(), row -> matrix.rows().get(matrix.size() - 1 - row));
  }

  /** For each row, the places of its ones. */
  private static int[][] terms(BitMatrix matrix) {
    int[][] terms = new int[matrix.size()][];
    for (int row = 0; row < terms.length; row++) {
      BitVector vector = matrix.rows().get(row);
      terms[row] = new int[vector.ones()];
      for (int index = 0, count = 0; index < terms.length; index++) {
        if (vector.get(index)) {
          terms[row][count++] = index;
        }
      }
    }
    return terms;
  }

  private static long[] apply(int[][] terms, long[] words) {
    if (words.length != terms.length) {
      throw new IllegalArgumentException(words.length + " words for " + terms.length + " rows");
    }
    long[] result = new long[words.length];
    for (int row = 0; row < words.length; row++) {
      for (int index : terms[row]) {
        result[index] ^= words[row];
      }
    }
    return result;
  }
}
