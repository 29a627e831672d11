package dev.gradus.internal.formats.jpeg;

import dev.gradus.MalformedDataException;
import dev.gradus.internal.formats.input.Input;
import dev.gradus.internal.formats.input.RowReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Decodes a frame one row of minimum coded units at a time. Each scan has its own place in the file
 * and all advance together, so even a progressive picture is never whole in memory.
 */
final class JpegRows implements RowReader {
  private final List<Plane> planes = new ArrayList<>();
  private final List<ScanReader> readers = new ArrayList<>();
  private int unitRows;
  private int y;

  JpegRows(Input input, Frame frame, List<Scan> scans, Upsampling upsampling) throws IOException {
    for (int channel = 0; channel < frame.components().size(); channel++) {
      Frame.Component component = frame.components().get(channel);
      int[] steps = firstScan(scans, channel).tables().quantization(component.quantizationTable());
      planes.add(new Plane(frame, component, steps, upsampling));
    }
    for (Scan scan : scans) {
      readers.add(new ScanReader(input.cursor(scan.start()), frame, scan, planes));
    }
  }

  private static Scan firstScan(List<Scan> scans, int channel) {
    return scans.stream()
        .filter(scan -> scan.members().stream().anyMatch(member -> member.channel() == channel))
        .findFirst()
        .orElseThrow(() -> new MalformedDataException("no JPEG scan has channel " + (channel + 1)));
  }

  @Override
  public void readRow(int[][] channels, int offset) throws IOException {
    for (int channel = 0; channel < planes.size(); channel++) {
      Plane plane = planes.get(channel);
      while (plane.unitRowsNeeded(y) > unitRows) {
        for (ScanReader reader : readers) {
          reader.readUnitRow(unitRows);
        }
        planes.forEach(each -> each.transform(unitRows));
        unitRows++;
      }
      plane.copyRow(y, channels[channel], offset);
    }
    y++;
  }
}
