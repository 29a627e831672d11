package dev.gradus.internal.transform.stockwell;

/** A cosine and a sine that, unlike those of {@link Math}, are the same on every platform. */
record Angle(double cos, double sin) {
  /** A reflection by this angle gives the sum and the difference, each over √2. */
  static final Angle EIGHTH = new Angle(Math.sqrt(0.5), Math.sqrt(0.5));

  private static final int LAST_POWER = 22;

  /** A fraction, not negative, of a full turn. */
  static Angle turns(int numerator, int denominator) {
    double radians = 4 * numerator % denominator * (Math.PI / 2) / denominator;
    double square = radians * radians;
    double cos = 1;
    double sinOverRadians = 1;
    for (int power = LAST_POWER; power > 0; power -= 2) {
      cos = 1 - cos * square / (power * (power - 1));
      sinOverRadians = 1 - sinOverRadians * square / (power * (power + 1));
    }
    Angle angle = new Angle(cos, sinOverRadians * radians);
    for (int quarter = 4 * numerator / denominator; quarter > 0; quarter--) {
      angle = new Angle(-angle.sin, angle.cos);
    }
    return angle;
  }
}
