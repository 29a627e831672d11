package dev.gradus.internal.measure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * One direction of a chart.
 *
 * @param base 0 for a linear scale, or the ratio between the ticks of a logarithmic one
 */
public record Axis(String label, int base) {
  private static final int TICKS = 7;

  public static Axis linear(String label) {
    return new Axis(label, 0);
  }

  public static Axis logarithmic(String label, int base) {
    return new Axis(label, base);
  }

  boolean canShow(double value) {
    return Double.isFinite(scale(value));
  }

  /** Round values, at least two, from at or below {@code low} to at or above {@code high}. */
  double[] ticks(double low, double high) {
    double step = base > 0 ? 1 : roundStep((high > low ? high - low : 1) / TICKS);
    long first = (long) Math.floor(scale(low) / step + 1e-9);
    long last = Math.max(first + 1, (long) Math.ceil(scale(high) / step - 1e-9));
    return LongStream.rangeClosed(first, last)
        .mapToDouble(index -> base > 0 ? Math.pow(base, (double) index) : index * step)
        .toArray();
  }

  /** Where a value lies, from 0 at the first tick to 1 at the last. */
  double share(double value, double[] ticks) {
    return (scale(value) - scale(ticks[0])) / (scale(ticks[ticks.length - 1]) - scale(ticks[0]));
  }

  String format(double tick) {
    if (base == 2 && tick < 1) {
      return "1/" + Math.round(1 / tick);
    }
    if (tick >= 1000) {
      return tick >= 1e6 ? format(tick / 1e6) + "M" : format(tick / 1e3) + "k";
    }
    return BigDecimal.valueOf(tick).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  private double scale(double value) {
    return base > 0 ? Math.log(value) / Math.log(base) : value;
  }

  private static double roundStep(double least) {
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    return DoubleStream.of(1, 2, 5, 10)
        .map(factor -> factor * power)
        .filter(step -> step >= least)
        .findFirst()
        .orElse(power);
  }
}
