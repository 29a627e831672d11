package dev.gradus.internal.bench.peers;

/**
 * One measured number and what is asked of it.
 *
 * @param aim NaN where there is none beyond the required value
 */
record Figure(String measure, double value, boolean higherIsBetter, double required, double aim) {
  static Figure atMost(String measure, double value, double required) {
    return new Figure(measure, value, false, required, Double.NaN);
  }

  static Figure atLeast(String measure, double value, double required) {
    return new Figure(measure, value, true, required, Double.NaN);
  }

  Figure aiming(double better) {
    return new Figure(measure, value, higherIsBetter, required, better);
  }

  boolean reaches(double limit) {
    return higherIsBetter ? value >= limit : value <= limit;
  }

  String verdict() {
    return !reaches(required) ? "MISSED" : reaches(aim) ? "aim met" : "met";
  }
}
