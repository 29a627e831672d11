package dev.gradus.internal.bandwidth;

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
final class Curve {
  private static final double PRECISION = 0.03;
  private static final long FIRST_RUNG = 256;
  private static final int MAX_FRAMES = 5;

  /** Doubling ends with a picture this good, to spare the dearest decodes. */
  private static final double LAST_PSNR = 45;

  private final Served served;
  private final ViewRequest request;
  private final Reference reference;
  private final NavigableMap<Long, Reference.Score> scores = new TreeMap<>();
  private final NavigableMap<Long, PageSource> thumbnails = new TreeMap<>();
  private final Map<Milestone, Long> milestones = new EnumMap<>(Milestone.class);

  /** Measures a view whose complete stream has {@code total} bytes. */
  Curve(Served served, ViewRequest request, Reference reference, long total) {
    this.served = served;
    this.request = request;
    this.reference = reference;
    long first = Math.min(total, served.firstPicture(request));
    score(first, true);
    for (long rung = FIRST_RUNG; rung < total; rung *= 2) {
      boolean shown = Long.numberOfTrailingZeros(rung) % 2 == 1 && thumbnails.size() < MAX_FRAMES;
      if (rung > first && score(rung, shown).psnr() >= LAST_PSNR) {
        break;
      }
    }
    scores.put(total, new Reference.Score(Double.POSITIVE_INFINITY, 1));
    milestones.put(Milestone.FIRST_PICTURE, first);
    milestones.put(Milestone.PSNR_25, reach(score -> score.psnr() >= 25));
    milestones.put(Milestone.PSNR_30, reach(score -> score.psnr() >= 30));
    milestones.put(Milestone.PSNR_35, reach(score -> score.psnr() >= 35));
    milestones.put(Milestone.SSIM_90, reach(score -> score.ssim() >= 0.9));
    milestones.put(Milestone.EXACT, total);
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

  private long reach(Predicate<Reference.Score> goal) {
    long enough =
        scores.entrySet().stream()
            .filter(entry -> goal.test(entry.getValue()))
            .findFirst()
            .orElseThrow()
            .getKey();
    long tooFew = Objects.requireNonNullElse(scores.lowerKey(enough), enough);
    return Bisection.least(tooFew, enough, PRECISION, bytes -> goal.test(score(bytes, false)));
  }

  private Reference.Score score(long bytes, boolean shown) {
    return served.fetch(
        request.bytes(bytes),
        refinement -> {
          PageSource picture = refinement.picture();
          Raster samples = picture.readAll();
          if (shown) {
            thumbnails.put(bytes, reference.thumbnail(samples, picture.info().format()));
          }
          Reference.Score score = reference.score(samples, picture.info().format());
          scores.put(bytes, score);
          return score;
        });
  }
}
