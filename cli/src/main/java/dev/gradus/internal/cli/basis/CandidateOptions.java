package dev.gradus.internal.cli.basis;

import dev.gradus.InvalidOptionException;
import dev.gradus.basis.BitVector;
import dev.gradus.basis.CandidateTable;
import dev.gradus.internal.basis.Candidates;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which vectors are candidates. */
final class CandidateOptions {
  private static final int LOCALISED = 2;

  @Option(
      names = {"-n", "--length"},
      paramLabel = "N",
      description = "Bits in a vector. Default: 8.")
  int length = 8;

  @Option(
      names = "--ones",
      paramLabel = "K",
      split = ",",
      description =
          "Instead of the table, take all vectors with one of these counts of ones. Default: the powers of two.")
  @Nullable List<Integer> ones;

  @Option(
      names = "--transitions",
      paramLabel = "Z",
      description =
          "Instead of the table, take all vectors with at most Z transitions. Default: 2.")
  @Nullable Integer transitions;

  List<BitVector> vectors() {
    if (ones == null && transitions == null) {
      if (CandidateTable.ALL.stream().noneMatch(table -> table.length() == length)) {
        throw new InvalidOptionException(
            "there are tables for lengths 8, 16 and 32; for "
                + length
                + " give --ones or --transitions");
      }
      CandidateTable table = new CandidateTable(length);
      return IntStream.range(0, table.size()).mapToObj(table::vector).toList();
    }
    List<Integer> counts =
        ones != null
            ? ones
            : Stream.of(1, 2, 4, 8, 16, 32, 64).filter(count -> count <= length).toList();
    return new Candidates(length, Set.copyOf(counts), transitions == null ? LOCALISED : transitions)
        .vectors();
  }
}
