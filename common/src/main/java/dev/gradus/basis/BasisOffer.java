package dev.gradus.basis;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The candidates that a client accepts: one mask for each table. */
public final class BasisOffer {
  /** Accepts nothing; a start for {@link #with}. */
  public static final BasisOffer NONE = new BasisOffer(new long[] {0, 0, 0});

  /** Accepts every candidate of every table. */
  public static final BasisOffer ALL =
      new BasisOffer(new long[] {0x7fff, 0x7fffffff, Long.MAX_VALUE});

  private final long[] masks;

  private BasisOffer(long[] masks) {
    this.masks = masks;
  }

  /**
   * Reads a mask of any number of ones, or several joined by {@code +}, whatever their spacing.
   * {@code U} and {@code W} stand for their masks. A table without a mask is not accepted.
   *
   * @throws dev.gradus.InvalidOptionException if a mask has the wrong length or characters
   */
  public static BasisOffer parse(String text) {
    BasisOffer offer = NONE;
    for (int start = 0, end; start <= text.length(); start = end + 1) {
      end = (text + "+").indexOf('+', start);
      String part = text.substring(start, end).trim();
      String digits =
          part.equalsIgnoreCase("U") || part.equalsIgnoreCase("W")
              ? BasisMask.parse(part).toString()
              : Digits.of(part, "a mask");
      offer = offer.with(CandidateTable.ofMask(digits), CandidateTable.bits(digits));
    }
    return offer;
  }

  /** This offer, and also candidate {@code i} of a table wherever bit {@code i} is set. */
  public BasisOffer with(CandidateTable table, long mask) {
    long[] more = masks.clone();
    more[index(table)] |= mask & table.all();
    return new BasisOffer(more);
  }

  /** The accepted candidates of a table: bit {@code i} for candidate {@code i}. */
  public long mask(CandidateTable table) {
    return masks[index(table)];
  }

  /** Whether every vector of a basis is accepted. */
  public boolean contains(BasisMask basis) {
    return (basis.bits() & ~mask(basis.table())) == 0;
  }

  /**
   * A good basis within this offer, if it holds any: U, or else one that samples the page evenly,
   * or else one with the most long runs.
   */
  public Optional<BasisMask> choose() {
    for (CandidateTable table : CandidateTable.ALL) {
      for (int sides = 0; sides < 2 * table.length(); sides++) {
        BasisMask basis = evenBasis(table, sides);
        if (contains(basis)) {
          return Optional.of(basis);
        }
      }
    }
    for (CandidateTable table : CandidateTable.ALL) {
      long bits = best(table, 0)[0];
      if (bits >= 0) {
        return Optional.of(new BasisMask(table, bits));
      }
    }
    return Optional.empty();
  }

  /**
   * A basis that takes the same half of all runs of one length. Bit 0 of {@code sides} says whether
   * it has the whole or both halves, and bit {@code d} whether it takes right halves at depth d.
   */
  private static BasisMask evenBasis(CandidateTable table, int sides) {
    long bits = (sides & 1) == 0 ? 0b110 : 1 | 2 << (sides >> 1 & 1);
    for (int run = 1; run < table.length() - 1; run++) {
      int depth = 32 - Integer.numberOfLeadingZeros(run + 1);
      bits |= 1L << (2 * run + 1 + (sides >> depth & 1));
    }
    return new BasisMask(table, bits);
  }

  /**
   * The best choices among a run and its parts: one that owns all of the run's pixels, then one
   * that leaves a single pixel to a longer run. Each is -1 if the offer does not allow it.
   */
  private long[] best(CandidateTable table, int run) {
    long self = (mask(table) >>> run & 1) != 0 ? 1L << run : -1;
    if (table.ones(run) == 1) {
      return new long[] {self, 0};
    }
    long[] left = best(table, 2 * run + 1);
    long[] right = best(table, 2 * run + 2);
    long allButOne = (left[0] | right[1]) >= 0 ? left[0] | right[1] : left[1] | right[0];
    long all = (self | allButOne) >= 0 ? self | allButOne : left[0] | right[0];
    return new long[] {all, allButOne};
  }

  private static int index(CandidateTable table) {
    return Integer.numberOfTrailingZeros(table.length()) - 3;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BasisOffer offer && Arrays.equals(masks, offer.masks);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(masks);
  }

  /** The form that {@link #parse} reads. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (CandidateTable table : CandidateTable.ALL) {
      if (mask(table) != 0) {
        text.append(text.length() == 0 ? "" : "+").append(table.digits(mask(table)));
      }
    }
    return text.length() == 0 ? CandidateTable.ALL.get(0).digits(0) : text.toString();
  }
}
