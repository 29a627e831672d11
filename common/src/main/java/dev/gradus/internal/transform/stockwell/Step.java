package dev.gradus.internal.transform.stockwell;

/**
 * An orthonormal operation that is its own inverse. It works on whole rows of a matrix, so that it
 * transforms all columns at once, in loops that vectorise.
 */
interface Step {
  void apply(double[][] rows);

  /** Takes two rows (a, b) to (a cos + b sin, a sin − b cos). */
  final class Reflection implements Step {
    private final int first;
    private final int second;
    private final double cos;
    private final double sin;

    Reflection(int first, int second, Angle angle) {
      this.first = first;
      this.second = second;
      this.cos = angle.cos();
      this.sin = angle.sin();
    }

    @Override
    public void apply(double[][] rows) {
      double[] firstRow = rows[first];
      double[] secondRow = rows[second];
      for (int column = 0; column < firstRow.length; column++) {
        double a = firstRow[column];
        double b = secondRow[column];
        firstRow[column] = a * cos + b * sin;
        secondRow[column] = a * sin - b * cos;
      }
    }
  }

  /** The Hartley transform of some rows by its defining sum, for lengths that cannot be halved. */
  final class HartleySum implements Step {
    private final int[] slots;
    private final double[] kernel;

    HartleySum(int[] slots) {
      this.slots = slots;
      this.kernel = new double[slots.length];
      for (int index = 0; index < slots.length; index++) {
        Angle angle = Angle.turns(index, slots.length);
        kernel[index] = (angle.cos() + angle.sin()) / Math.sqrt(slots.length);
      }
    }

    @Override
    public void apply(double[][] rows) {
      double[][] sums = new double[slots.length][rows[0].length];
      for (int frequency = 0; frequency < slots.length; frequency++) {
        for (int place = 0; place < slots.length; place++) {
          add(rows[slots[place]], kernel[frequency * place % slots.length], sums[frequency]);
        }
      }
      for (int frequency = 0; frequency < slots.length; frequency++) {
        rows[slots[frequency]] = sums[frequency];
      }
    }

    private static void add(double[] row, double weight, double[] sum) {
      for (int column = 0; column < sum.length; column++) {
        sum[column] += weight * row[column];
      }
    }
  }
}
