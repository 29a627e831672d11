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
      int length = slots.length;
      double[][] sums = new double[length][];
      for (int frequency = 0; frequency < length; frequency++) {
        double[] sum = rows[slots[0]].clone();
        for (int column = 0; column < sum.length; column++) {
          sum[column] *= kernel[0];
        }
        for (int place = 1; place < length; place += 2) {
          add(
              sum,
              rows[slots[place]],
              kernel[frequency * place % length],
              rows[slots[place + 1]],
              kernel[frequency * (place + 1) % length]);
        }
        sums[frequency] = sum;
      }
      for (int frequency = 0; frequency < length; frequency++) {
        rows[slots[frequency]] = sums[frequency];
      }
    }

    private static void add(double[] sum, double[] a, double aWeight, double[] b, double bWeight) {
      for (int column = 0; column < sum.length; column++) {
        sum[column] = sum[column] + aWeight * a[column] + bWeight * b[column];
      }
    }
  }
}
