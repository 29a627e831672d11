package dev.gradus.internal.cli;

import dev.gradus.client.Page;
import dev.gradus.client.Picture;
import dev.gradus.client.Refinement;
import dev.gradus.client.Refinement.Status;
import dev.gradus.raster.ErrorBound;
import dev.gradus.raster.PageInfo;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What {@code get} says when it is done. Over several pages, each figure is the worst page's. */
final class DownloadReport {
  private record Outcome(
      Page page, PageInfo picture, int level, Status status, long bytes, ErrorBound bound) {
    double psnr() {
      return bound.psnr(page.peak());
    }
  }

  private final List<Outcome> pages = new ArrayList<>();
  private Status status = Status.COMPLETE;
  private double maxError;
  private double psnr = Double.POSITIVE_INFINITY;
  private long bytes;
  private boolean pagesLeftOut;

  /** Adds a page whose picture has been written. */
  void add(Refinement last, Picture picture, long received) {
    Outcome outcome =
        new Outcome(
            last.page(),
            picture.info(),
            last.level(),
            last.status(),
            received,
            picture.bound());
    pages.add(outcome);
    status = outcome.status.compareTo(status) > 0 ? outcome.status : status;
    maxError = Math.max(maxError, outcome.bound.maxError());
    psnr = Math.min(psnr, outcome.psnr());
  }

  /** With {@code firstByDefault}, the user named no page and the format holds only one. */
  void finish(long bytesReceived, boolean firstByDefault) {
    bytes = bytesReceived;
    pagesLeftOut = firstByDefault && pages.get(0).page.pageCount() > 1;
  }

  /** What the user may not expect. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (status == Status.TRUNCATED) {
      notes.add("the container is truncated, so the picture is partial");
    }
    if (pagesLeftOut) {
      notes.add(
          "this is page 1 of "
              + pages.get(0).page.pageCount()
              + "; give --page for another, or write a .tif or .pdf for all");
    }
    return notes;
  }

  String toText(Path output) {
    PageInfo first = pages.get(0).picture;
    String size = pages.size() > 1 ? pages.size() + " pages" : first.width() + "x" + first.height();
    String quality = "exact";
    if (status != Status.COMPLETE) {
      quality = "partial: error at most " + Text.bound(maxError);
      if (Double.isFinite(psnr)) {
        quality += ", PSNR at least " + Math.floor(10 * psnr) / 10 + " dB";
      }
    }
    return Text.printable(
        output + ": " + size + ", " + Text.bytes(bytes) + " received, " + quality);
  }

  String toJson(Path output) {
    List<Json> details = new ArrayList<>();
    for (Outcome page : pages) {
      details.add(
          describe(
              page,
              figures(new Json(), page.bytes, page.status, page.bound.maxError(), page.psnr())));
    }
    Json json = figures(new Json().put("output", output.toString()), bytes, status, maxError, psnr);
    describe(pages.get(0), json).put("page_count", pages.get(0).page.pageCount());
    return (pages.size() > 1 ? json.put("pages", details) : json).toString();
  }

  private static Json figures(Json json, long bytes, Status status, double maxError, double psnr) {
    return json.put("bytes_received", bytes)
        .put("complete", status == Status.COMPLETE)
        .put("status", status.name().toLowerCase(Locale.ROOT))
        .put("max_error", maxError)
        .put("psnr", psnr);
  }

  private static Json describe(Outcome outcome, Json json) {
    return json.put("transform", outcome.page.transform().label())
        .put("basis_mask", outcome.page.basis().orElse(null))
        .put("page", outcome.page.number())
        .put("level", outcome.level)
        .put("width", outcome.picture.width())
        .put("height", outcome.picture.height());
  }
}
