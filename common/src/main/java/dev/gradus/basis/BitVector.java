package dev.gradus.basis;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An immutable vector over GF(2), of any length. */
public final class BitVector {
  private final int length;
  private final BitSet bits;

  private BitVector(int length, BitSet bits) {
    this.length = length;
    this.bits = bits;
  }

  /** The vector whose bit {@code i} is one where {@code isOne} holds for {@code i}. */
  public static BitVector of(int length, IntPredicate isOne) {
    BitSet bits = new BitSet(length);
    for (int index = 0; index < length; index++) {
      bits.set(index, isOne.test(index));
    }
    return new BitVector(length, bits);
  }

  /** The vector with {@code count} ones that begin {@code start} places from the left. */
  public static BitVector run(int length, int start, int count) {
    BitSet bits = new BitSet(length);
    bits.set(length - start - count, length - start);
    return new BitVector(length, bits);
  }

  /**
   * Reads the printed form, whatever its spacing.
   *
   * @throws dev.gradus.InvalidOptionException if it holds anything but 0 and 1
   */
  public static BitVector parse(String text) {
    String digits = Digits.of(text, "a vector");
    return of(digits.length(), index -> digits.charAt(digits.length() - 1 - index) == '1');
  }

  public int length() {
    return length;
  }

  /** Bit {@code index}, counted from the right. */
  public boolean get(int index) {
    if (index >= length) {
      throw new IndexOutOfBoundsException("bit " + index + " of " + length);
    }
    return bits.get(index);
  }

  /** The number of ones (definition 1d). */
  public int ones() {
    return bits.cardinality();
  }

  /** The number of neighbours that differ (definition 1e). */
  public int transitions() {
    int count = 0;
    for (int index = 1; index < length; index++) {
      count += bits.get(index) == bits.get(index - 1) ? 0 : 1;
    }
    return count;
  }

  /** The product, bit by bit (definition 2a). */
  public BitVector and(BitVector other) {
    BitSet result = copyFor(other);
    result.and(other.bits);
    return new BitVector(length, result);
  }

  /** The sum (definition 2b). */
  public BitVector xor(BitVector other) {
    BitSet result = copyFor(other);
    result.xor(other.bits);
    return new BitVector(length, result);
  }

  private BitSet copyFor(BitVector other) {
    if (other.length != length) {
      throw new IllegalArgumentException("vectors of " + length + " and " + other.length + " bits");
    }
    return (BitSet) bits.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BitVector vector && length == vector.length && bits.equals(vector.bits);
  }

  @Override
  public int hashCode() {
    return 31 * bits.hashCode() + length;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(length);
    for (int index = length - 1; index >= 0; index--) {
      text.append(bits.get(index) ? '1' : '0');
    }
    return text.toString();
  }
}
