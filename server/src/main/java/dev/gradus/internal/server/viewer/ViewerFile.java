package dev.gradus.internal.server.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;

/** One of the viewer's files, compressed as the jar holds it. */
public final class ViewerFile {
  private static final String FOLDER = "/dev/gradus/internal/viewer/site/";

  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml");

  private final String path;
  private final byte[] compressed;

  private ViewerFile(String path) {
    this.path = path;
    this.compressed = resource(path + ".gz");
  }

  /** All the files; none if the jar was built without the viewer. */
  public static List<ViewerFile> all() {
    return new String(resource("paths.txt"), UTF_8).lines().map(ViewerFile::new).toList();
  }

  /** Relative to the viewer's folder, which is how the files refer to each other. */
  public String path() {
    return path;
  }

  public byte[] compressed() {
    return compressed;
  }

  public byte[] plain() {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(compressed))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String mediaType() {
    return Objects.requireNonNull(MEDIA_TYPES.get(path.substring(path.lastIndexOf('.') + 1)));
  }

  /** Whether the path holds a hash of the content, and so never stands for anything else. */
  boolean isImmutable() {
    return path.startsWith("assets/");
  }

  /** Weak, because it is the same with and without compression. */
  String entityTag() {
    CRC32 checksum = new CRC32();
    checksum.update(compressed);
    return "W/\"" + Long.toHexString(checksum.getValue()) + "\"";
  }

  private static byte[] resource(String name) {
    try (InputStream in = ViewerFile.class.getResourceAsStream(FOLDER + name)) {
      return in == null ? new byte[0] : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
