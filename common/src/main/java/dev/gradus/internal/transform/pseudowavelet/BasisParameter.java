package dev.gradus.internal.transform.pseudowavelet;

import dev.gradus.InvalidOptionException;
import dev.gradus.Transform;
import dev.gradus.basis.BasisMask;
import dev.gradus.basis.CandidateTable;
import dev.gradus.internal.bytes.ByteReader;
import dev.gradus.internal.bytes.ByteWriter;
import dev.gradus.internal.codec.TrackSpec;
import org.jspecify.annotations.Nullable;

/**
 * How a track's parameters name its basis: two bits for the table, then the mask's rank, in n / 4
 * bytes. The mask itself would need one byte more.
 */
public final class BasisParameter {
  private BasisParameter() {}

  /** The basis of a track, or null if it is not coded with pseudowavelets. */
  public static @Nullable BasisMask of(TrackSpec spec) {
    return spec.transform() == Transform.PSEUDOWAVELET
        ? read(new ByteReader(spec.parameters(), "basis"))
        : null;
  }

  static BasisMask read(ByteReader reader) {
    int first = reader.readByte();
    try {
      CandidateTable table = new CandidateTable(8 << (first >> 6));
      long rank = first & 0x3f;
      for (int count = 1; count < table.length() / 4; count++) {
        rank = rank << 8 | reader.readByte();
      }
      return BasisMask.ofRank(table, rank);
    } catch (InvalidOptionException e) {
      throw reader.damaged(String.valueOf(e.getMessage()));
    }
  }

  static void write(BasisMask basis, ByteWriter writer) {
    int bits = 2 * basis.table().length();
    long tagged = (long) CandidateTable.ALL.indexOf(basis.table()) << (bits - 2) | basis.rank();
    for (int shift = bits - 8; shift >= 0; shift -= 8) {
      writer.writeByte((int) (tagged >> shift));
    }
  }
}
