package dev.gradus.internal.transform.pseudowavelet;

import dev.gradus.raster.Raster;
import dev.gradus.raster.Region;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads binary PBM files. */
final class Pbm {
  private Pbm() {}

  /** The pixels, with 0 for black and 255 for white. */
  static Raster read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    String[] header =
        new String(bytes, StandardCharsets.ISO_8859_1).replaceAll("#.*\n", "").split("\\s", 4);
    Raster page =
        new Raster(Region.of(Integer.parseInt(header[1]), Integer.parseInt(header[2])), 1);
    int stride = (page.width() + 7) / 8;
    int start = bytes.length - stride * page.height();
    Arrays.setAll(
        page.channel(0),
        index -> {
          int x = index % page.width();
          return (byte) (bytes[start + index / page.width() * stride + x / 8] << (x % 8)) < 0
              ? 0
              : 255;
        });
    return page;
  }
}
