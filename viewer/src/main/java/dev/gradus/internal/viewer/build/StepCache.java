package dev.gradus.internal.viewer.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** Keeps the result of each slow step beside a hash of its inputs. */
final class StepCache {
  /** Makes a script. */
  interface Step {
    String run() throws IOException;
  }

  private final Path folder;

  StepCache(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
  }

  /** Runs a step, unless it last ran on the same inputs. */
  String result(String name, List<byte[]> inputs, Step step) throws IOException {
    Path result = folder.resolve(name + ".js");
    Path stamp = folder.resolve(name + ".sha256");
    String hash = hash(inputs);
    if (!Files.exists(stamp) || !Files.readString(stamp).equals(hash)) {
      Files.deleteIfExists(stamp);
      Files.writeString(result, step.run());
      Files.writeString(stamp, hash);
    }
    return Files.readString(result);
  }

  static String hash(List<byte[]> inputs) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      inputs.forEach(digest::update);
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
