package dev.gradus.basis;

import dev.gradus.InvalidOptionException;
import java.util.List;

/**
 * The vectors that a streamed basis may use: the aligned runs of n, n/2, ..., 1 ones, longest first
 * and then from left to right. They form a binary tree, in which the halves of candidate {@code i}
 * are candidates {@code 2i + 1} and {@code 2i + 2}.
 *
 * @param length the length n of the vectors: 8, 16 or 32
 */
public record CandidateTable(int length) {
  /** All tables, shortest first. */
  public static final List<CandidateTable> ALL =
      List.of(new CandidateTable(8), new CandidateTable(16), new CandidateTable(32));

  public CandidateTable {
    if (length != 8 && length != 16 && length != 32) {
      throw new InvalidOptionException("candidates are 8, 16 or 32 bits long, not " + length);
    }
  }

  /** The number m of candidates. */
  public int size() {
    return 2 * length - 1;
  }

  /** The number of ones in a candidate. */
  public int ones(int candidate) {
    return length / Integer.highestOneBit(candidate + 1);
  }

  /** The place of a candidate's first one, from 0 on the left. */
  public int start(int candidate) {
    return (candidate + 1) * ones(candidate) - length;
  }

  public BitVector vector(int candidate) {
    return BitVector.run(length, start(candidate), ones(candidate));
  }

  /** Whether the candidates {@code i} for which bit {@code i} is set are a basis. */
  public boolean isBasis(long bits) {
    return (bits & ~all()) == 0 && Long.bitCount(bits) == length && failingColumn(bits) < 0;
  }

  /** The first pixel that has no owner or shares one with a pixel to its left, or else -1. */
  int failingColumn(long bits) {
    long free = bits;
    for (int pixel = 0; pixel < length; pixel++) {
      int owner = length - 1 + pixel;
      while (owner > 0 && !has(bits, owner)) {
        owner = (owner - 1) / 2;
      }
      if (!has(free, owner)) {
        return pixel;
      }
      free ^= 1L << owner;
    }
    return -1;
  }

  static boolean has(long bits, int candidate) {
    return ((bits >>> candidate) & 1) != 0;
  }

  /** The table whose masks have as many digits as this one. */
  static CandidateTable ofMask(String digits) {
    for (CandidateTable table : ALL) {
      if (table.size() == digits.length()) {
        return table;
      }
    }
    throw new InvalidOptionException(
        "a mask has 15, 31 or 63 digits, as in 011101010101010, but this has " + digits.length());
  }

  /** A mask's digits as a number in which bit {@code i} stands for candidate {@code i}. */
  static long bits(String digits) {
    long bits = 0;
    for (int index = digits.length() - 1; index >= 0; index--) {
      bits = bits << 1 | (digits.charAt(index) - '0');
    }
    return bits;
  }

  /** Undoes {@link #bits}. */
  String digits(long bits) {
    StringBuilder digits = new StringBuilder();
    for (int index = 0; index < size(); index++) {
      digits.append((bits >>> index & 1) == 0 ? '0' : '1');
    }
    return digits.toString();
  }

  /** The mask of all candidates. */
  long all() {
    return -1L >>> (64 - size());
  }
}
