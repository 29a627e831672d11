package dev.gradus.internal.client.container;

import dev.gradus.internal.client.net.Meter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A container on a web server. It turns many small reads into few round trips: announced reads are
 * merged and asked for together, and a whole page is one request.
 */
final class WebSource implements ContainerSource {
  /** The first request brings the header and a first picture. */
  private static final int FRONT = 4096;

  /** About two heads of a response: a gap this small is cheaper to receive than to pass over. */
  private static final int GAP = 640;

  private static final int MAX_BATCH = 64;
  private static final long MAX_KEPT = 6 << 20;

  private final RangeRequests requests;
  private final Meter meter;
  private final Extents extents = new Extents();
  private final List<Range> announced = new ArrayList<>();
  private final byte[] buffer = new byte[1 << 16];
  private long runEnd;
  private boolean replaced;

  WebSource(RangeRequests requests, Meter meter) {
    this.requests = requests;
    this.meter = meter;
  }

  @Override
  public void refresh() {
    announced.clear();
    if (replaced) {
      extents.clear();
      replaced = false;
    }
  }

  @Override
  public void expectRun(long end) {
    runEnd = end;
  }

  @Override
  public boolean prefetches() {
    return true;
  }

  @Override
  public void prefetch(long offset, int length) {
    if (extents.firstMissing(offset) < offset + length
        && !requests.willBring(offset + length - 1)) {
      announced.add(new Range(offset, offset + length));
    }
  }

  @Override
  public byte[] read(long offset, int length) {
    try {
      makeRoom(offset);
      long missing = extents.firstMissing(offset);
      while (missing < Math.min(offset + length, requests.fileLength()) && meter.remaining() > 0) {
        // During a run, whatever is on its way will be needed, so it is not dropped.
        if (runEnd > missing ? requests.isIdle() : !requests.willBring(missing)) {
          if (meter.remaining() <= requests.headBytes()) {
            meter.forfeit();
            break;
          }
          requests.send(withinBudget(batch(new Range(missing, offset + length))));
        }
        requests.receive(extents, buffer, offset + length);
        missing = extents.firstMissing(missing);
      }
    } catch (IOException e) {
      requests.close();
      replaced |= e instanceof RangeRequests.Replaced;
      if (meter.remaining() > 0) {
        throw new UncheckedIOException(e);
      }
    }
    return extents.read(offset, length);
  }

  @Override
  public long revision() {
    return requests.revision();
  }

  @Override
  public boolean hasAnswered() {
    return requests.hasAnswered();
  }

  @Override
  public void close() {
    requests.close();
    extents.close();
  }

  /** Drops what has been used, unless the server could only send it again from the start. */
  private void makeRoom(long offset) {
    if (extents.size() > MAX_KEPT
        && requests.honoursRanges()
        && extents.firstMissing(offset) == offset
        && (requests.isIdle() || requests.isAt(offset))) {
      extents.clear();
    }
  }

  /** The ranges to ask for, in the order of the file, when {@code needed} is not on its way. */
  private List<Range> batch(Range needed) {
    announced.removeIf(range -> extents.firstMissing(range.start()) >= range.end());
    List<Range> wanted = runEnd > needed.start() ? gapsOfRun(needed) : withAnnounced(needed);
    List<Range> batch = new ArrayList<>();
    for (Range range : wanted) {
      long start = extents.firstMissing(range.start());
      Range last = batch.isEmpty() ? null : batch.get(batch.size() - 1);
      if (last != null && start <= last.end() + GAP) {
        batch.set(batch.size() - 1, new Range(last.start(), Math.max(last.end(), range.end())));
      } else if (batch.size() < MAX_BATCH) {
        batch.add(new Range(start, range.end()));
      }
    }
    return batch;
  }

  private List<Range> withAnnounced(Range needed) {
    long start = needed.start();
    List<Range> wanted = new ArrayList<>(announced);
    wanted.removeIf(range -> range.start() < start);
    wanted.sort(Comparator.comparingLong(Range::start));
    wanted.add(0, new Range(start, Math.max(needed.end(), start == 0 ? FRONT : start + GAP)));
    return wanted;
  }

  private List<Range> gapsOfRun(Range needed) {
    long first = needed.start();
    // An index node is read before the packets that lie ahead of it.
    for (Range range : announced) {
      long start = extents.firstMissing(range.start());
      boolean affordable = needed.end() - start + requests.headBytes() < meter.remaining();
      first = affordable ? Math.min(first, start) : first;
    }
    List<Range> gaps = new ArrayList<>();
    for (long start = first;
        start < runEnd;
        start = extents.firstMissing(extents.nextHeld(start))) {
      gaps.add(new Range(start, Math.min(runEnd, extents.nextHeld(start))));
    }
    return gaps;
  }

  /** Cuts a batch so that the server sends no more than the budget, heads included. */
  private List<Range> withinBudget(List<Range> batch) {
    long budget = meter.remaining();
    List<Range> cut = new ArrayList<>();
    for (Range range : batch) {
      budget -= requests.headBytes();
      if (budget > 0 || cut.isEmpty()) {
        long length = Math.min(range.length(), Math.max(1, budget));
        cut.add(new Range(range.start(), range.start() + length));
        budget -= length;
      }
    }
    return cut;
  }
}
