package dev.gradus.basis;

import dev.gradus.InvalidOptionException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/** An immutable square matrix over GF(2). */
public record BitMatrix(List<BitVector> rows) {
  /**
   * A matrix of these rows.
   *
   * @throws InvalidOptionException if they do not make a square
   */
  public BitMatrix {
    rows = List.copyOf(rows);
    for (int row = 0; row < rows.size(); row++) {
      int length = rows.get(row).length();
      if (length != rows.size()) {
        throw new InvalidOptionException(
            "the matrix is not square: it has "
                + rows.size()
                + " rows, but row "
                + row
                + " has "
                + length
                + " bits");
      }
    }
  }

  /** The matrix whose rows a function gives. */
  public static BitMatrix of(int size, IntFunction<BitVector> row) {
    List<BitVector> rows = new ArrayList<>();
    for (int index = 0; index < size; index++) {
      rows.add(row.apply(index));
    }
    return new BitMatrix(rows);
  }

  /** Reads rows in their printed form. */
  public static BitMatrix parse(String... rows) {
    return of(rows.length, row -> BitVector.parse(rows[row]));
  }

  /** The matrix whose row {@code i} has bit {@code i} alone. */
  public static BitMatrix identity(int size) {
    return of(size, row -> BitVector.of(size, index -> index == row));
  }

  public int size() {
    return rows.size();
  }

  /** The sum of the rows {@code i} for which bit {@code i} of the vector is set (definition 3a). */
  public BitVector times(BitVector vector) {
    if (vector.length() != size()) {
      throw new IllegalArgumentException(vector.length() + " bits for " + size() + " rows");
    }
    BitVector sum = BitVector.run(size(), 0, 0);
    for (int row = 0; row < size(); row++) {
      if (vector.get(row)) {
        sum = sum.xor(rows.get(row));
      }
    }
    return sum;
  }

  /** This matrix times each row of another (definition 3b). */
  public BitMatrix times(BitMatrix other) {
    return of(other.size(), row -> times(other.rows.get(row)));
  }

  /** The matrix in which bit {@code j} of row {@code i} is this one's bit {@code i} of row j. */
  public BitMatrix transpose() {
    return of(size(), row -> BitVector.of(size(), index -> rows.get(index).get(row)));
  }

  /**
   * The inverse, by Gauss-Jordan elimination from the leftmost column.
   *
   * @throws SingularMatrixException if there is none
   */
  public BitMatrix inverse() {
    List<BitVector> left = new ArrayList<>(rows);
    List<BitVector> right = new ArrayList<>(identity(size()).rows);
    for (int column = size() - 1; column >= 0; column--) {
      int pivot = column;
      while (pivot >= 0 && !left.get(pivot).get(column)) {
        pivot--;
      }
      if (pivot < 0) {
        throw new SingularMatrixException(size() - 1 - column);
      }
      Collections.swap(left, pivot, column);
      Collections.swap(right, pivot, column);
      for (int row = 0; row < size(); row++) {
        if (row != column && left.get(row).get(column)) {
          left.set(row, left.get(row).xor(left.get(column)));
          right.set(row, right.get(row).xor(right.get(column)));
        }
      }
    }
    return new BitMatrix(right);
  }

  /** The rows in their printed form, one a line. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (BitVector row : rows) {
      text.append(text.length() == 0 ? "" : "\n").append(row);
    }
    return text.toString();
  }
}
