package dev.gradus.internal.bench.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Another codec at one setting.
 *
 * @param encoder its command, in which IN and OUT stand for the files
 * @param decoder likewise; empty if it is never run
 */
record Peer(String name, String extension, String encoder, String decoder) {
  static final Peer JBIG = new Peer("JBIG", "jbg", "pbmtojbg -q IN OUT", "jbgtopbm IN OUT");
  static final Peer JBIG_TUNED =
      new Peer("JBIG, tuned", "jbg", "pbmtojbg -q -m 127 -s 65535 -p 8 IN OUT", "");
  static final Peer JBIG_PROGRESSIVE =
      new Peer("JBIG, progressive", "jbg", "pbmtojbg -d 5 IN OUT", "jbgtopbm IN OUT");
  static final Peer DJVU = new Peer("DjVu", "djvu", "cjb2 -lossless IN OUT", "");

  static final Peer OPENJPEG =
      new Peer(
          "OpenJPEG",
          "j2k",
          "opj_compress -threads 2 -i IN -o OUT",
          "opj_decompress -threads 2 -i IN -o OUT");
  static final Peer OPENJPH =
      new Peer(
          "OpenJPH",
          "j2c",
          "ojph_compress -reversible true -i IN -o OUT",
          "ojph_expand -i IN -o OUT");
  static final Peer JPEG_XL = new Peer("JPEG XL", "jxl", "cjxl IN OUT -d 0 -e 7", "");
  static final Peer JPEG_XL_FAST =
      new Peer(
          "JPEG XL, effort 3",
          "jxl",
          "cjxl IN OUT -d 0 -e 3 --num_threads 2",
          "djxl IN OUT --num_threads 2");

  static final Peer JPEG_PROGRESSIVE =
      new Peer(
          "Progressive JPEG",
          "jpg",
          "cjpeg -quality 90 -progressive -optimize -outfile OUT IN",
          "djpeg -pnm -outfile OUT IN");
  static final Peer JPEG_XL_PROGRESSIVE =
      new Peer(
          "Progressive JPEG XL", "jxl", "cjxl IN OUT -d 1 -p", "djxl IN OUT --allow_partial_files");

  static final Peer COG =
      new Peer(
          "COG", "tif",
          "gdal_translate -of COG -co COMPRESS=DEFLATE -co PREDICTOR=YES -co LEVEL=9 IN OUT", "");

  /** One strip and no overviews, which is LERC's smallest form. */
  static Peer lerc(int maxError) {
    return new Peer(
        "LERC, error " + maxError,
        "tif",
        "gdal_translate -co COMPRESS=LERC_ZSTD -co ZSTD_LEVEL=22 -co BLOCKYSIZE=65536"
            + (" -co MAX_Z_ERROR=" + maxError + " IN OUT"),
        "");
  }

  boolean isInstalled() {
    return Program.of(encoder).isInstalled();
  }

  Program encoding(Path in, Path out) {
    return filled(encoder, in, out);
  }

  Program decoding(Path in, Path out) {
    return filled(decoder, in, out);
  }

  /** Encodes a file into a new one in a folder, and returns that. */
  Path encode(Path in, Path folder) throws IOException, InterruptedException {
    Path out = Files.createTempDirectory(folder, "").resolve("coded." + extension);
    encoding(in, out).run();
    return out;
  }

  /** The bytes that a file takes, or NaN if this peer is not installed. */
  double size(Path in, Path folder) throws IOException, InterruptedException {
    return isInstalled() ? (double) Files.size(encode(in, folder)) : Double.NaN;
  }

  private static Program filled(String command, Path in, Path out) {
    Map<String, String> files = Map.of("IN", in.toString(), "OUT", out.toString());
    return new Program(
        Program.of(command).words().stream().map(word -> files.getOrDefault(word, word)).toList());
  }
}
