package dev.gradus.internal.formats.png;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gradus.internal.formats.Samples;
import dev.gradus.raster.Metadata;
import dev.gradus.raster.PageSource;
import dev.gradus.raster.PixelFormat;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
  private static final List<Integer> ADOBE_RGB =
      List.of(31_270, 32_900, 64_000, 33_000, 21_000, 71_000, 15_000, 6_000);

  @TempDir Path folder;

  @Test
  void linearLightShowsBrighterThanItsSamples() {
    ICC_ColorSpace space =
        new ICC_ColorSpace(
            ICC_Profile.getInstance(new Calibration(100_000, List.of()).toProfile(false)));

    assertThat(space.toRGB(new float[] {0.5f, 0.5f, 0}))
        .containsExactly(new float[] {0.735f, 0.735f, 0}, within(0.01f));
  }

  @Test
  void primariesAreAdaptedAsInAdobesOwnProfile() {
    ICC_ColorSpace space =
        new ICC_ColorSpace(
            ICC_Profile.getInstance(new Calibration(45_455, ADOBE_RGB).toProfile(false)));

    assertThat(space.toCIEXYZ(new float[] {0, 1, 0}))
        .containsExactly(new float[] {0.2053f, 0.6257f, 0.0609f}, within(0.001f));
  }

  @ParameterizedTest
  @CsvSource({"100000,1,true", "100000,3,true", "45455,3,false", "45000,1,false"})
  void aGammaOtherThanSrgbsSurvivesAsTheSameChunk(int gamma, int channels, boolean kept)
      throws IOException {
    PageSource plain = Samples.page(4, 4, PixelFormat.unsigned(8, channels));
    Metadata metadata =
        new Metadata(new Calibration(gamma, List.of()).toProfile(channels == 1), null, "");

    Path file =
        Samples.write(
            PageSource.of(plain.info(), metadata, plain.readAll()), folder.resolve("page.png"));

    assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
        .contains("gAMA")
        .doesNotContain("iCCP");
    assertThat(Samples.read(file).metadata()).isEqualTo(kept ? metadata : Metadata.NONE);
  }
}
