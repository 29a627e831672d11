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

  private final Document document;
  private final ViewOptions view;
  private final OutputFormat format;
  private final boolean plain;
  private final ProgressLine line;
  private final @Nullable Snapshots snapshots;
  private final boolean allPages;
  private final long started = System.nanoTime();
  private final DownloadReport report = new DownloadReport();

  private int pageCount = 1;
  private @Nullable Page firstPage;
  private @Nullable Fetched latest;

  private record Fetched(Refinement refinement, Picture picture) {}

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
    if (allPages && view.bytes != null) {
      pageCount = countPages(view.bytes);
    }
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
    if (snapshots != null) {
      snapshots.offer(refinement, allPages && refinement.page().pageCount() > 1);
    }
  }

  @Override
  public void delayed(String reason) {
    line.show(() -> reason);
  }

  /** Spends a little of the budget on the first page, to learn how many must share the rest. */
  private int countPages(long budget) {
    ViewRequest probe = view.request(1).bytes(Math.min(budget, PROBE_BYTES));
    return document.view(probe).await().page().pageCount();
  }

  private Fetched fetch(int number) {
    if (latest == null || latest.refinement.page().number() != number) {
      finishLatest();
      Refinement refinement = document.view(request(number), this).await();
      if (firstPage == null) {
        firstPage = refinement.page();
      } else if (!firstPage.isOfSameVersionAs(refinement.page())) {
        throw new GradusException("the document was replaced while it was fetched; try again");
      }
      latest = new Fetched(refinement, plain ? refinement.plainPicture() : refinement.picture());
    }
    return latest;
  }

  /** Pages share what is left of the budget equally. */
  private ViewRequest request(int number) {
    if (view.bytes == null) {
      return view.request(number);
    }
    int pagesLeft = allPages ? Math.max(1, pageCount - number + 1) : 1;
    long share = (view.bytes - document.bytesReceived()) / pagesLeft;
    if (share < 1) {
      throw new GradusException(view.bytes + " bytes are too few; allow more, or give a --page");
    }
    return view.request(number).bytes(share);
  }

  private void finishLatest() {
    if (latest != null) {
      report.add(latest.refinement, latest.picture);
    }
  }

  private String describe(Refinement refinement) {
    Page page = refinement.page();
    long bytes = document.bytesReceived();
    long rate = (long) (bytes * 1e9 / (System.nanoTime() - started));
    StringBuilder text = new StringBuilder();
    if (allPages && page.pageCount() > 1) {
      text.append("page ").append(page.number()).append('/').append(page.pageCount()).append("  ");
    }
    text.append(ProgressLine.bar((double) refinement.bytesReceived() / page.encodedSize()));
    text.append("  ").append(Text.bytes(bytes)).append("  ").append(Text.bytes(rate)).append("/s");
    refinement
        .measuredBound()
        .ifPresent(bound -> text.append("  error <= ").append(Text.bound(bound.maxError())));
    return text.toString();
  }
}
