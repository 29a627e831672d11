package dev.gradus.basis;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Bases for tests to run through. */
public final class Bases {
  private Bases() {}

  /** A basis of a table, drawn by choosing for each run which half has a pixel to spare. */
  public static BasisMask any(CandidateTable table, Random random) {
    return new BasisMask(table, draw(table, 0, false, random));
  }

  private static long draw(CandidateTable table, int run, boolean spare, Random random) {
    if (table.ones(run) == 1) {
      return spare ? 0 : 1L << run;
    }
    boolean chosen = !spare && random.nextInt(4) > 0;
    boolean left = random.nextBoolean();
    return (chosen ? 1L << run : 0)
        | draw(table, 2 * run + 1, (spare || chosen) && left, random)
        | draw(table, 2 * run + 2, (spare || chosen) && !left, random);
  }

  /** All 945 of them. */
  public static List<BasisMask> ofLengthEight() {
    CandidateTable table = new CandidateTable(8);
    return IntStream.range(0, 1 << table.size())
        .filter(table::isBasis)
        .mapToObj(bits -> new BasisMask(table, bits))
        .toList();
  }
}
