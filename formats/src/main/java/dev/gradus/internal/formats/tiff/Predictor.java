package dev.gradus.internal.formats.tiff;

import dev.gradus.GradusException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** What was taken from each sample before compression (TIFF 6.0, section 14; technical note 3). */
enum Predictor {
  NONE,
  HORIZONTAL,
  FLOATING_POINT;

  static Predictor of(long code, int bits) {
    boolean wholeWords = bits >= 8 && Integer.bitCount(bits) == 1;
    if (code <= 1) {
      return NONE;
    } else if (code <= 3 && wholeWords) {
      return code == 2 ? HORIZONTAL : FLOATING_POINT;
    }
    throw new GradusException("TIFF predictor " + code + " on " + bits + " bits is not supported");
  }

  /**
   * Restores a row in place.
   *
   * @param size the bytes of a sample
   * @param samples the samples of a pixel
   */
  void undo(byte[] row, ByteOrder order, int size, int samples) {
    if (this == FLOATING_POINT) {
      accumulateBytes(row, samples);
      interleave(row, order, size);
    } else if (this == HORIZONTAL && size == 1) {
      accumulateBytes(row, samples);
    } else if (this == HORIZONTAL) {
      accumulateWords(ByteBuffer.wrap(row).order(order), size, size * samples);
    }
  }

  private static void accumulateBytes(byte[] row, int step) {
    for (int at = step; at < row.length; at++) {
      row[at] += row[at - step];
    }
  }

  private static void accumulateWords(ByteBuffer row, int size, int step) {
    for (int at = step; at < row.limit(); at += size) {
      switch (size) {
        case Short.BYTES -> row.putShort(at, (short) (row.getShort(at) + row.getShort(at - step)));
        case Integer.BYTES -> row.putInt(at, row.getInt(at) + row.getInt(at - step));
        default -> row.putLong(at, row.getLong(at) + row.getLong(at - step));
      }
    }
  }

  /** The row holds the highest byte of every sample, then the next of every sample, and so on. */
  private static void interleave(byte[] row, ByteOrder order, int size) {
    byte[] parts = row.clone();
    int count = row.length / size;
    for (int part = 0; part < size; part++) {
      int place = order == ByteOrder.BIG_ENDIAN ? part : size - 1 - part;
      for (int sample = 0; sample < count; sample++) {
        row[sample * size + place] = parts[part * count + sample];
      }
    }
  }
}
