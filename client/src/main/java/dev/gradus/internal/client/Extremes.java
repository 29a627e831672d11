package dev.gradus.internal.client;

import dev.gradus.GradusException;
import dev.gradus.internal.client.cache.HeldPage;
import dev.gradus.internal.client.net.Meter;
import dev.gradus.internal.client.origin.Observer;
import dev.gradus.internal.client.origin.Progress;
import dev.gradus.internal.client.origin.Wanted;
import dev.gradus.internal.page.PageHeader;
import dev.gradus.internal.query.ExtremeSearch;
import dev.gradus.internal.stream.Plan;
import dev.gradus.internal.stream.View;
import dev.gradus.raster.Region;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the search for a region's highest or lowest sample, fetching the views that it asks for. */
public final class Extremes {
  private final Session session;
  private final Painter painter;
  private final Observer observer;

  public Extremes(Session session, Painter painter, Observer observer) {
    this.session = session;
    this.painter = painter;
    this.observer = observer;
  }

  /**
   * Searches a region, or with null the whole page, and returns the search when it is over.
   *
   * @param stepped is shown the search before each step and at its end
   */
  public ExtremeSearch search(
      int page, @Nullable Region region, boolean highest, Consumer<ExtremeSearch> stepped) {
    Progress opened = session.fetch(Wanted.header(page), observer);
    PageHeader header = opened.page().header();
    ExtremeSearch search =
        new ExtremeSearch(header, region == null ? header.info().bounds() : region, highest);
    stepped.accept(search);
    for (ExtremeSearch.Request step = search.next(); step != null; step = search.next()) {
      Progress progress = fetch(page, step, opened);
      if (progress.page().contentId() != opened.page().contentId()) {
        return search(page, region, highest, stepped); // The page has been replaced.
      }
      search.accept(painter.picture(progress, step.goal()));
      stepped.accept(search);
    }
    return search;
  }

  /** A view whose packets came with an earlier one costs no round trip. */
  private Progress fetch(int number, ExtremeSearch.Request step, Progress opened) {
    HeldPage page = opened.page();
    View view = step.view();
    Plan plan = new Plan(page.header(), view);
    if (plan.isHeldBy(page.packets(view.track()))) {
      return new Progress(
          page,
          opened.edition(),
          plan,
          page.moment(),
          plan.layers(),
          null,
          0,
          Progress.Stage.FINISHED);
    }
    Wanted wanted =
        new Wanted(
            number, view.track(), view.region(), view.level(), 0, step.goal(), Meter.UNLIMITED);
    Progress progress = session.fetch(wanted, observer);
    if (progress.stage() != Progress.Stage.FINISHED) {
      throw new GradusException("the container is truncated, so its extremes cannot be known");
    }
    return progress;
  }
}
