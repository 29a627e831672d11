package dev.gradus.internal.bench.peers;

import dev.gradus.internal.measure.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A table of numbers for each file, with their sums. */
final class Totals {
  private final List<String> columns;
  private final int decimals;
  private final Table table;
  private final double[] sums;

  Totals(List<String> columns, int decimals) {
    this.columns = columns;
    this.decimals = decimals;
    this.table = new Table(Stream.concat(Stream.of("File"), columns.stream()).toList());
    this.sums = new double[columns.size()];
  }

  /** Gradus and some peers, on the bytes of lossless files. */
  static Totals ofSizes(Workbench bench, List<Path> files, List<Peer> peers)
      throws IOException, InterruptedException {
    Totals totals =
        new Totals(Stream.concat(Stream.of("Gradus"), peers.stream().map(Peer::name)).toList(), 0);
    for (Path file : files) {
      Path input = bench.netpbm(file);
      double[] sizes = new double[1 + peers.size()];
      sizes[0] = bench.exactSize(file);
      for (int peer = 0; peer < peers.size(); peer++) {
        sizes[1 + peer] = peers.get(peer).size(input, bench.scratch());
      }
      totals.add(file, sizes);
    }
    return totals;
  }

  void add(Path file, double... values) {
    table.add(Workbench.name(file), decimals, values);
    Arrays.setAll(sums, column -> sums[column] + values[column]);
  }

  /** The sum of one column over that of another. */
  double ratio(String column, String other) {
    return sums[columns.indexOf(column)] / sums[columns.indexOf(other)];
  }

  /** Ends the table with the sums, and their ratios to one of them. */
  Table relativeTo(String reference) {
    table.add("Total", decimals, sums);
    table.add(
        "To " + reference,
        3,
        columns.stream().mapToDouble(name -> ratio(name, reference)).toArray());
    return table;
  }
}
