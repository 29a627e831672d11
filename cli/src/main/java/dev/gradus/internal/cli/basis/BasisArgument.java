package dev.gradus.internal.cli.basis;

import dev.gradus.basis.BitMatrix;
import dev.gradus.internal.basis.TypedBasis;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Parameters;

/** A basis on the command line, in a file or on standard input. */
final class BasisArgument {
  @Parameters(
      arity = "1..*",
      paramLabel = "BASIS",
      description =
          "U, W, a mask, or the rows of a matrix of reconstruction vectors, coarsest first; or a file that holds one of these, or - for standard input.")
  List<String> words = List.of();

  String text() {
    return String.join(" ", words);
  }

  BitMatrix read() throws IOException {
    String text = text();
    if (text.equals("-")) {
      return TypedBasis.read(System.in.readNBytes(TypedBasis.MAX_BYTES + 1));
    }
    if (words.size() == 1 && namesFile(text)) {
      try (InputStream in = Files.newInputStream(Path.of(text))) {
        return TypedBasis.read(in.readNBytes(TypedBasis.MAX_BYTES + 1));
      }
    }
    // As many words as the first has digits are the rows of a matrix.
    boolean rows = words.size() > 1 && words.get(0).length() == words.size();
    return TypedBasis.parse(String.join(rows ? "\n" : " ", words));
  }

  /** Letters other than U and W, or a dot, are in no basis, unless in a comment. */
  private static boolean namesFile(String text) {
    return !text.strip().matches("(?i)[UW]") && text.matches("[^#]*[.\\p{L}].*");
  }
}
