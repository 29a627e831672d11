package dev.gradus.basis;

import dev.gradus.GradusException;

/** A matrix whose rows are not a basis. */
public final class SingularMatrixException extends GradusException {
  private static final long serialVersionUID = 1;

  private final int column;

  SingularMatrixException(int column) {
    super("the matrix is singular: column " + column + " (from 0 on the left) has no pivot");
    this.column = column;
  }

  /** The first column that is zero or a sum of columns to its left, counted from 0 on the left. */
  public int column() {
    return column;
  }
}
