package dev.gradus.internal.formats.pixels;

import java.nio.ByteOrder;

/**
 * How a row of samples lies in bytes: channels interleaved, the high bit first. Byte order applies
 * to samples of whole bytes.
 *
 * @param bits 1 to 32
 */
public record Packing(int bits, int channels, ByteOrder order) {
  /** The big-endian packing that PNG, PNM and PDF use. */
  public Packing(int bits, int channels) {
    this(bits, channels, ByteOrder.BIG_ENDIAN);
  }

  public int rowBytes(int width) {
    return Math.toIntExact(((long) width * channels * bits + 7) / 8);
  }

  /** Reads {@code width} pixels from the start of {@code row}, as unsigned numbers. */
  public void unpack(byte[] row, int width, int[][] samples, int offset) {
    if (isRgb()) {
      unpackRgb(row, width, samples, offset);
      return;
    }
    for (int channel = 0; channel < channels; channel++) {
      if (bits == 8) {
        unpackBytes(row, channel, samples[channel], offset, offset + width);
      } else if (bits == 1 && channels == 1) {
        unpackBilevel(row, width, samples[0], offset);
      } else if (bits % 8 == 0) {
        unpackWords(row, channel, samples[channel], offset, offset + width);
      } else {
        unpackBits(row, channel, samples[channel], offset, offset + width);
      }
    }
  }

  /** The commonest packing has loops of its own, whose fixed steps the compiler can unroll. */
  private boolean isRgb() {
    return bits == 8 && channels == 3;
  }

  private static void unpackRgb(byte[] row, int width, int[][] samples, int offset) {
    int[] red = samples[0];
    int[] green = samples[1];
    int[] blue = samples[2];
    for (int x = 0; x < width; x++) {
      red[offset + x] = row[3 * x] & 0xff;
      green[offset + x] = row[3 * x + 1] & 0xff;
      blue[offset + x] = row[3 * x + 2] & 0xff;
    }
  }

  private void unpackBytes(byte[] row, int channel, int[] samples, int start, int end) {
    int step = channels;
    for (int index = start, at = channel; index < end; index++, at += step) {
      samples[index] = row[at] & 0xff;
    }
  }

  private static void unpackBilevel(byte[] row, int width, int[] samples, int offset) {
    for (int x = 0; x < width; x++) {
      samples[offset + x] = (row[x >> 3] >> (7 - (x & 7))) & 1;
    }
  }

  private void unpackWords(byte[] row, int channel, int[] samples, int start, int end) {
    int size = bits / 8;
    int direction = order == ByteOrder.BIG_ENDIAN ? 1 : -1;
    int highest = channel * size + (direction > 0 ? 0 : size - 1);
    for (int index = start; index < end; index++, highest += channels * size) {
      int sample = 0;
      for (int part = 0; part < size; part++) {
        sample = (sample << 8) | (row[highest + direction * part] & 0xff);
      }
      samples[index] = sample;
    }
  }

  private void unpackBits(byte[] row, int channel, int[] samples, int start, int end) {
    long first = (long) channel * bits;
    for (int index = start; index < end; index++, first += (long) channels * bits) {
      long last = first + bits - 1;
      long window = 0;
      for (int at = (int) (first >> 3); at <= last >> 3; at++) {
        window = (window << 8) | (row[at] & 0xff);
      }
      samples[index] = (int) (window >> (7 - (last & 7))) & ((1 << bits) - 1);
    }
  }

  /** Writes the low bits of {@code width} pixels into {@code row}, from byte {@code start} on. */
  public void pack(int[][] samples, int offset, int width, byte[] row, int start) {
    if (isRgb()) {
      packRgb(samples, offset, width, row, start);
    } else if (bits % 8 == 0) {
      packWords(samples, offset, width, row, start);
    } else if (bits == 1 && channels == 1) {
      packBilevel(samples, offset, width, row, start);
    } else {
      packBits(samples, offset, width, row, start);
    }
  }

  private static void packRgb(int[][] samples, int offset, int width, byte[] row, int start) {
    int[] red = samples[0];
    int[] green = samples[1];
    int[] blue = samples[2];
    for (int x = 0; x < width; x++) {
      row[start + 3 * x] = (byte) red[offset + x];
      row[start + 3 * x + 1] = (byte) green[offset + x];
      row[start + 3 * x + 2] = (byte) blue[offset + x];
    }
  }

  private void packWords(int[][] samples, int offset, int width, byte[] row, int start) {
    int size = bits / 8;
    int step = channels * size;
    for (int part = 0; part < step; part++) {
      int[] channel = samples[part / size];
      int shift = 8 * (order == ByteOrder.BIG_ENDIAN ? size - 1 - part % size : part % size);
      for (int x = 0, at = start + part; x < width; x++, at += step) {
        row[at] = (byte) (channel[offset + x] >> shift);
      }
    }
  }

  private void packBilevel(int[][] samples, int offset, int width, byte[] row, int start) {
    int[] pixels = samples[0];
    int whole = width / 8;
    for (int index = 0; index < whole; index++) {
      int bits = 0;
      for (int bit = 0; bit < 8; bit++) {
        bits = (bits << 1) | pixels[offset + 8 * index + bit];
      }
      row[start + index] = (byte) bits;
    }
    packBits(samples, offset + 8 * whole, width % 8, row, start + whole);
  }

  private void packBits(int[][] samples, int offset, int width, byte[] row, int start) {
    int at = start;
    int window = 0;
    int held = 0;
    for (int x = 0; x < width; x++) {
      for (int[] channel : samples) {
        window = (window << bits) | channel[offset + x];
        for (held += bits; held >= 8; held -= 8) {
          row[at++] = (byte) (window >> (held - 8));
        }
      }
    }
    if (held > 0) {
      row[at] = (byte) (window << (8 - held));
    }
  }
}
