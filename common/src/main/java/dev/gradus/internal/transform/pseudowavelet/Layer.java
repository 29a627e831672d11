package dev.gradus.internal.transform.pseudowavelet;

/**
 * One of the two steps from a level to the next finer. The first, of odd rank, adds columns; the
 * second adds rows. Once rank r is decoded, the page is known where the columns of level r / 2
 * cross the rows of level (r + 1) / 2.
 */
record Layer(int rank) {
  static Layer columnsOf(int level) {
    return new Layer(2 * level + 1);
  }

  static Layer rowsOf(int level) {
    return new Layer(2 * level);
  }

  /** The level whose blocks hold this layer, and whose columns are known after it. */
  int level() {
    return rank >> 1;
  }

  /** The level whose rows are known after this layer. */
  int rowLevel() {
    return (rank + 1) >> 1;
  }

  boolean addsColumns() {
    return (rank & 1) != 0;
  }
}
