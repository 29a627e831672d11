package dev.gradus.internal.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs other people's readers and writers. A test is skipped where one is not installed. */
public final class Programs {
  private static final int NOT_FOUND = 127;

  private Programs() {}

  /** Runs shell commands in a folder, and gives what they print. */
  public static String run(Path folder, String commands) throws IOException, InterruptedException {
    assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "there is no shell");
    Path errors = folder.resolve("errors.txt");
    ProcessBuilder builder =
        new ProcessBuilder("/bin/sh", "-ec", commands)
            .directory(folder.toFile())
            .redirectError(errors.toFile());
    builder.environment().put("MAGICK_THREAD_LIMIT", "1");
    Process process = builder.start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assumeTrue(process.waitFor() != NOT_FOUND, () -> "a program is not installed: " + commands);
    assertThat(process.exitValue())
        .as("%s: %s", commands, Files.readString(errors, StandardCharsets.ISO_8859_1))
        .isZero();
    return printed;
  }

  /** The command by which ImageMagick writes a picture's samples, upright, as reference.pam. */
  public static String imageMagick(String picture) {
    return "convert -quiet '"
        + picture
        + "' -auto-orient -set colorspace sRGB -type TrueColorAlpha -depth 16 reference.pam";
  }
}
