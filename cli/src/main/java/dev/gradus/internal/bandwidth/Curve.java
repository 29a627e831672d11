package dev.gradus.internal.bandwidth;

import dev.gradus.GradusException;
import dev.gradus.client.Document;
import dev.gradus.client.ViewRequest;
import dev.gradus.raster.PageSource;
import dev.gradus.raster.Raster;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;

/** What the prefixes of one stream give: a score at each doubling, and closer near milestones. */
public final class Curve {
  private static final double PRECISION = 0.03;
  private static final long FIRST_RUNG = 256;
  private static final int MAX_FRAMES = 5;
  private static final Reference.Score NOTHING = new Reference.Score(0, 0, false);

  /** Doubling ends with a picture this good, to spare the dearest decodes. */
  private static final double LAST_PSNR = 40;

  private final Served served;
  private final ViewRequest request;
  private final Reference reference;
  private final long total;
  private final NavigableMap<Long, Reference.Score> scores = new TreeMap<>();
  private final NavigableMap<Long, PageSource> thumbnails = new TreeMap<>();
  private final Map<Milestone, Long> milestones = new EnumMap<>(Milestone.class);

  /** How much is worked out for a picture; each includes the one before. */
  private enum Detail {
    PSNR,
    SSIM,
    THUMBNAIL
  }

  /** The curve of a view whose complete stream has {@code total} bytes, yet to be measured. */
  Curve(Served served, ViewRequest request, Reference reference, long total) {
    this.served = served;
    this.request = request;
    this.reference = reference;
    this.total = total;
    scores.put(total, new Reference.Score(Double.POSITIVE_INFINITY, 1, true));
  }

  /** The bytes to the first picture of the first page, at full size. */
  public static long firstPicture(Served served) {
    ViewRequest whole = ViewRequest.page(1);
    return served.fetch(
        whole,
        exact -> {
          PageSource picture = exact.picture();
          Reference reference = new Reference(exact.page(), picture.info(), picture.readAll());
          Curve curve = new Curve(served, whole, reference, exact.bytesReceived());
          curve.climb(Reference.Score::recognisable);
          return curve.reach(Milestone.FIRST_PICTURE);
        });
  }

  void measure() {
    climb(score -> score.psnr() >= LAST_PSNR && Milestone.SSIM_90.isReachedBy(score));
    milestones.put(Milestone.EXACT, total);
    // This goes first because the other searches leave scores without an SSIM.
    milestones.put(Milestone.SSIM_90, reach(Milestone.SSIM_90));
    for (Milestone milestone : Milestone.values()) {
      milestones.computeIfAbsent(milestone, this::reach);
    }
  }

  long bytesTo(Milestone milestone) {
    return Objects.requireNonNull(milestones.get(milestone));
  }

  /** Scores by the bytes received. */
  Map<Long, Reference.Score> scores() {
    return scores;
  }

  /** Some early pictures by the bytes received. */
  Map<Long, PageSource> thumbnails() {
    return thumbnails;
  }

  private void climb(Predicate<Reference.Score> highEnough) {
    for (long rung = FIRST_RUNG; rung < total; rung *= 2) {
      boolean shown = Long.numberOfTrailingZeros(rung) % 2 == 0 && thumbnails.size() < MAX_FRAMES;
      if (highEnough.test(score(rung, shown ? Detail.THUMBNAIL : Detail.SSIM))) {
        return;
      }
    }
  }

  private long reach(Milestone milestone) {
    long enough =
        scores.entrySet().stream()
            .filter(entry -> milestone.isReachedBy(entry.getValue()))
            .findFirst()
            .orElseThrow()
            .getKey();
    long tooFew = Objects.requireNonNullElse(scores.lowerKey(enough), 0L);
    Detail detail = milestone == Milestone.SSIM_90 ? Detail.SSIM : Detail.PSNR;
    return Bisection.least(
        tooFew, enough, PRECISION, bytes -> milestone.isReachedBy(score(bytes, detail)));
  }

  private Reference.Score score(long bytes, Detail detail) {
    try (Document document = Served.CLIENT.open(served.url())) {
      PageSource picture;
      try {
        picture = document.view(request.bytes(bytes)).await().picture();
      } catch (GradusException failure) {
        // Too few bytes for the header are no fault. Any other failure shows again here.
        document.page(1);
        return NOTHING;
      }
      Raster samples = picture.readAll();
      if (detail == Detail.THUMBNAIL) {
        thumbnails.put(bytes, reference.thumbnail(samples, picture.info().format()));
      }
      Reference.Score score =
          reference.score(samples, picture.info().format(), detail != Detail.PSNR);
      scores.put(bytes, score);
      return score;
    }
  }
}
