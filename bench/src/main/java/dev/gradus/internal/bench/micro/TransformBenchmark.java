package dev.gradus.internal.bench.micro;

import dev.gradus.transform.stockwell.Dcst;
import dev.gradus.transform.stockwell.Dost;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The library's Stockwell transforms. Each call takes the same samples, cut into squares, so the
 * time for a sample should grow only as the logarithm of the side.
 */
@State(Scope.Thread)
@OperationsPerInvocation(TransformBenchmark.SAMPLES)
public class TransformBenchmark {
  static final int SAMPLES = 1 << 20;

  @Param({"256", "1024"})
  int side;

  private double[][] real = {};
  private double[][] complex = {};

  @Setup
  public void makeNoise() {
    Random random = new Random(1);
    real = new double[side][];
    Arrays.setAll(real, row -> random.doubles(side).toArray());
    complex = Dost.complex(real);
  }

  @Benchmark
  public double dost() {
    return overAllSquares(() -> Dost.SYMMETRIC.forward(complex));
  }

  @Benchmark
  public double dcst() {
    return overAllSquares(() -> Dcst.forward(real));
  }

  private double overAllSquares(Supplier<double[][]> transform) {
    double sum = 0;
    for (int done = 0; done < SAMPLES; done += side * side) {
      sum += transform.get()[0][0];
    }
    return sum;
  }
}
