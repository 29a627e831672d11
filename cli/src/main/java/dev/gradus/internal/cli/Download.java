package dev.gradus.internal.cli;

import dev.gradus.GradusException;
import dev.gradus.client.Document;
import dev.gradus.client.Page;
import dev.gradus.client.Picture;
import dev.gradus.client.Refinement;
import dev.gradus.client.RefinementListener;
import dev.gradus.client.ViewRequest;
import dev.gradus.internal.formats.OutputFormat;
import dev.gradus.raster.PageInfo;
import dev.gradus.raster.PageSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Fetches the pages that {@code get} wants, each just before it is written. */
final class Download implements RefinementListener {
  private static final int PROBE_BYTES = 600;

  /** Fewer bytes than this would go on opening a view again. */
  private static final int REOPEN_BYTES = 32;

  private final Document document;
  private final ViewOptions view;
  private final OutputFormat format;
  private final boolean plain;
  private final ProgressLine line;
  private final @Nullable Snapshots snapshots;
  private final boolean allPages;
  private final long started = System.nanoTime();
  private final DownloadReport report = new DownloadReport();

  private long pageStart;
  private @Nullable Fetched latest;

  private record Fetched(Refinement refinement, Picture picture, long bytes) {}

  Download(
      Document document,
      ViewOptions view,
      OutputFormat format,
      boolean plain,
      ProgressLine line,
      @Nullable Snapshots snapshots) {
    this.document = document;
    this.view = view;
    this.format = format;
    this.plain = plain;
    this.line = line;
    this.snapshots = snapshots;
    this.allPages = view.page == null && format.holdsManyPages();
  }

  void writeTo(Path file) throws IOException {
    int first = Objects.requireNonNullElse(view.page, 1);
    int count = allPages ? fetch(first).refinement.page().pageCount() : 1;
    format.write(
        new AbstractList<PageSource>() {
          @Override
          public PageSource get(int index) {
            Fetched page = fetch(first + index);
            return new PlacedPicture(
                page.picture,
                page.refinement,
                share -> line.show(() -> "writing " + ProgressLine.bar(share)));
          }

          @Override
          public int size() {
            return count;
          }
        },
        file);
    finishLatest();
    report.finish(document.bytesReceived(), view.page == null && !allPages);
  }

  DownloadReport report() {
    return report;
  }

  @Override
  public void refined(Refinement refinement) {
    // A format that cannot hold the page is refused before the page is paid for.
    format.check(new PageInfo(1, 1, refinement.page().info().format()));
    line.show(() -> describe(refinement));
    if (snapshots != null && refinement.status() == Refinement.Status.ARRIVING) {
      snapshots.offer(refinement, pageBytes(), isNumbered(refinement));
    }
  }

  @Override
  public void delayed(String reason) {
    line.show(() -> reason);
  }

  private Fetched fetch(int number) {
    if (latest == null || latest.refinement.page().number() != number) {
      finishLatest();
      pageStart = document.bytesReceived();
      Refinement last =
          view.bytes == null
              ? document.view(view.request(number), this).await()
              : fetchShare(number, view.bytes - pageStart);
      if (latest != null && !latest.refinement.page().isOfSameVersionAs(last.page())) {
        throw new GradusException("the document was replaced while it was fetched; try again");
      }
      latest = new Fetched(last, plain ? last.plainPicture() : last.picture(), pageBytes());
      if (snapshots != null) {
        snapshots.finish(last, pageBytes(), isNumbered(last));
      }
    }
    return latest;
  }

  /** Fetches a page within an equal share of the bytes that are left for it and those after it. */
  private Refinement fetchShare(int number, long left) {
    if (!allPages) {
      return fetchWithin(number, left);
    } else if (latest != null) {
      return fetchWithin(number, left / (latest.refinement.page().pageCount() - number + 1));
    }
    // The start of the first page tells how many there are.
    Refinement start = fetchWithin(number, Math.min(left, PROBE_BYTES));
    long rest = left / start.page().pageCount() - pageBytes();
    boolean wantsMore = start.status() == Refinement.Status.BUDGET_SPENT && rest >= REOPEN_BYTES;
    return wantsMore ? fetchWithin(number, rest) : start;
  }

  private Refinement fetchWithin(int number, long bytes) {
    if (bytes < 1) {
      throw new GradusException(view.bytes + " bytes are too few; allow more, or give a --page");
    }
    return document.view(view.request(number).bytes(bytes), this).await();
  }

  private long pageBytes() {
    return document.bytesReceived() - pageStart;
  }

  private boolean isNumbered(Refinement refinement) {
    return allPages && refinement.page().pageCount() > 1;
  }

  private void finishLatest() {
    if (latest != null) {
      report.add(latest.refinement, latest.picture, latest.bytes);
    }
  }

  private String describe(Refinement refinement) {
    Page page = refinement.page();
    long bytes = document.bytesReceived();
    long rate = (long) (bytes * 1e9 / (System.nanoTime() - started));
    StringBuilder text = new StringBuilder();
    if (isNumbered(refinement)) {
      text.append("page ").append(page.number()).append('/').append(page.pageCount()).append("  ");
    }
    text.append(ProgressLine.bar((double) pageBytes() / page.encodedSize()));
    text.append("  ").append(Text.bytes(bytes)).append("  ").append(Text.bytes(rate)).append("/s");
    refinement
        .measuredBound()
        .ifPresent(bound -> text.append("  error <= ").append(Text.bound(bound.maxError())));
    return text.toString();
  }
}
