package dev.gradus.internal.cli.basis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gradus.internal.cli.Run;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BasisCommandTest {
  private static final String W =
      "11111111 11110000 11000000 00001100 10000000 00100000 00001000 00000010";

  @Test
  void listsTheTableOrTheVectorsWithinConstraints() {
    assertThat(output("list").lines()).hasSize(1 + 15);
    assertThat(output("list", "-n", "4", "--ones", "2", "--transitions", "2", "--json").strip())
        .isEqualTo("[\"1100\",\"1001\",\"0110\",\"0011\"]");
    Run.gradus("basis", "list", "-n", "12").failed(2, "--ones");
    Run.gradus("basis", "list", "-n", "64", "--transitions", "40").failed(2, "fewer");
  }

  @Test
  void showsUAtAnyPowerOfTwo() {
    assertThat(output("show", "U")).contains("011101010101010", "11110000   10001010");
    assertThat(output("show", "U", "-n", "64").lines()).hasSize(2 + 64).startsWith("no mask");
  }

  @ParameterizedTest
  @ValueSource(strings = {"U", "W"})
  void reportsEachPropertyOfThePapersBases(String name) {
    assertThat(output("check", name))
        .containsPattern("multiresolution +no +fails for 16 of 256")
        .containsPattern("on average +yes .*: 4 3.5 3 2.5 2 1.5 1 0.5 0")
        .containsPattern("regular +no +fails for 248 of 256")
        .containsPattern("localised +yes")
        .containsPattern("streamable +yes");
  }

  @Test
  void reportsWhereAMatrixFails() {
    assertThat(output("check", "0011", "1110", "0101", "0001"))
        .contains("row 2 has 3 transitions", "row 1 has more ones", "rows 0 and 2");
    assertThat(output("check", "110/011/111")).contains("stalls");
    Run.gradus("basis", "show", "1100/0010/1110/0001").failed(1, "column 1");
    assertThat(Run.gradus("basis", "check", "111111110000000").out()).contains("column 3");
  }

  @Test
  void searchFindsThe945BasesOfTheTable() {
    assertThat(output("search").lines().map(line -> line.substring(0, 15)).distinct())
        .hasSize(945)
        .contains("011101010101010");
    assertThat(output("search", "-n", "32", "--limit", "3").lines()).hasSize(3);
    assertThat(output("search", "-n", "4", "--transitions", "2")).contains("-  1111 0110");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsAFileWhateverItsEncodingAndLineEnds(String charset, @TempDir Path folder)
      throws IOException {
    for (String mark : List.of("", "\ufeff")) {
      for (String end : List.of("\n", "\r\n", "\r", " \t\n\n")) {
        String text = mark + "# W" + end + W.replace(" ", end).replace("0", "0, ") + end;
        Path file = Files.write(folder.resolve("w.txt"), text.getBytes(Charset.forName(charset)));
        assertThat(output("show", file.toString())).isEqualTo(output("show", "W"));
      }
    }
  }

  @Test
  void readsAMatrixAsNumPyPrintsIt(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("w.txt"), "```\n[[1. 1.]\n [\uff11.0 0.0]]\n```");
    assertThat(output("show", file.toString())).isEqualTo(output("show", "W", "-n", "2"));
  }

  @Test
  void aMatrixThatLacksADigitIsNotTakenForAMask() {
    Run.gradus("basis", "check", W.replace(' ', '\n').substring(1)).failed(2, "row 0 has 7");
    assertThat(output("show", "0\n11\n1010\n10101010")).isEqualTo(output("show", "U"));
  }

  private static String output(String... arguments) {
    String[] all = Stream.concat(Stream.of("basis"), Stream.of(arguments)).toArray(String[]::new);
    return Run.gradus((Object[]) all).succeeded().out();
  }
}
