package dev.gradus.internal.viewer;

import dev.gradus.internal.bytes.ByteSource;
import dev.gradus.internal.container.ContainerReader;
import dev.gradus.internal.container.StoredPage;
import dev.gradus.internal.stream.Goal;
import dev.gradus.internal.stream.Holdings;
import dev.gradus.internal.stream.PacketStore;
import dev.gradus.internal.stream.Plan;
import dev.gradus.internal.stream.ViewReader;
import dev.gradus.internal.stream.ViewWriter;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Uint8Array;

/**
 * A page of a container on a static server. What the worker has not fetched yet looks like the end
 * of a truncated file, so that nothing here has to wait.
 */
public final class FilePage {
  /** Copying stops after this many bytes, to let the worker's other tasks in. */
  private static final int SLICE = 1 << 20;

  private static final byte[] BUFFER = new byte[1 << 14];

  /** The parts of the file that are here. Offsets are doubles, as all of a script's numbers are. */
  public interface Ranges extends JSObject {
    Uint8Array read(double offset, int length);

    void hint(double offset, int length);
  }

  private final int pages;
  private final StoredPage page;

  FilePage(Ranges ranges, int number) {
    ContainerReader container = ContainerReader.open(source(ranges));
    this.pages = container.pageCount();
    this.page = container.page(number);
  }

  @JSExport
  public JSObject identity() {
    return new Literal()
        .with("contentId", Long.toHexString(page.contentId()))
        .with("header", ToScript.bytes(page.headerBytes()))
        .with("pages", pages)
        .with("size", (double) page.size())
        .build();
  }

  @JSExport
  public Uint8Array metadata() {
    return ToScript.bytes(page.metadataBytes());
  }

  /** Gives a decoder some more of the packets that a view lacks. */
  @JSExport
  public JSObject copy(PageDecoder decoder, ScriptView view) {
    Plan plan = decoder.plan(view);
    Goal goal = FromScript.goal(view);
    PacketStore store = decoder.store(plan);
    ViewWriter writer = new ViewWriter(page, plan, goal, Holdings.of(plan, store));
    ViewReader reader = new ViewReader(plan, goal, store);
    for (int copied = 0; copied < SLICE && !writer.isFinished(); copied += BUFFER.length) {
      reader.accept(BUFFER, 0, writer.read(BUFFER, 0, BUFFER.length));
    }
    reader.flush();
    return new Literal()
        .with("finished", reader.isFinished())
        .with("truncated", writer.isTruncated())
        .with("certificate", ToScript.certificate(reader.certificate()))
        .build();
  }

  private static ByteSource source(Ranges ranges) {
    return new ByteSource() {
      @Override
      public byte[] read(long offset, int length) {
        return FromScript.bytes(ranges.read((double) offset, length));
      }

      @Override
      public boolean prefetches() {
        return true;
      }

      @Override
      public void prefetch(long offset, int length) {
        ranges.hint((double) offset, length);
      }
    };
  }
}
