package dev.gradus.internal.server.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * Converts between names and Unix paths whatever the locale. The JDK cannot spell an accented name
 * where no locale is set, as under systemd, but its file URIs carry the raw bytes. Bytes that are
 * not UTF-8 are read as Latin-1, in which older archives were named.
 */
final class FileNames {
  private static final char UNDECODABLE = '\uFFFD';

  private FileNames() {}

  /** The last part of a path. */
  static String of(Path path) {
    String name = path.getFileName().toString();
    if (isPlain(name)) {
      return name;
    }
    String uri = path.toUri().getRawPath().replaceFirst("/$", "");
    String escaped = uri.substring(uri.lastIndexOf('/') + 1).replace("+", "%2B");
    String decoded = URLDecoder.decode(escaped, UTF_8);
    return decoded.indexOf(UNDECODABLE) < 0 ? decoded : URLDecoder.decode(escaped, ISO_8859_1);
  }

  /** The path in a folder for which {@link #of} gives {@code name}. */
  static Path resolve(Path folder, String name) {
    if (isPlain(name)) {
      return folder.resolve(name);
    }
    Path path = folder.resolve(ofBytes(name.getBytes(UTF_8)));
    return Files.exists(path) || !ISO_8859_1.newEncoder().canEncode(name)
        ? path
        : folder.resolve(ofBytes(name.getBytes(ISO_8859_1)));
  }

  /** Whether a path survives being a string, as libraries that take a {@link File} need. */
  static boolean isSpellable(Path path) {
    try {
      return Path.of(path.toString()).equals(path);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private static Path ofBytes(byte[] name) {
    return Path.of(URI.create("file:///" + HexFormat.of().withPrefix("%").formatHex(name)))
        .getFileName();
  }

  private static boolean isPlain(String name) {
    return File.separatorChar != '/' || name.chars().allMatch(character -> character < 0x80);
  }
}
