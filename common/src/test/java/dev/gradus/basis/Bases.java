package dev.gradus.basis;

import dev.gradus.InvalidOptionException;
import java.util.ArrayList;
import java.util.List;

/** Bases for tests to run through. */
public final class Bases {
  private Bases() {}

  /** All 945 of them. */
  public static List<BasisMask> ofLengthEight() {
    List<BasisMask> bases = new ArrayList<>();
    for (int rank = 0; rank < 6435; rank++) {
      try {
        bases.add(BasisMask.ofRank(new CandidateTable(8), rank));
      } catch (InvalidOptionException singular) {
        // Most masks of eight candidates are not bases.
      }
    }
    return bases;
  }
}
