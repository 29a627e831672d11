package dev.gradus.internal.bandwidth;

/** The qualities whose cost is reported. */
enum Milestone {
  FIRST_PICTURE("First picture"),
  PSNR_25("25 dB"),
  PSNR_30("30 dB"),
  PSNR_35("35 dB"),
  SSIM_90("SSIM 0.9"),
  EXACT("Exact");

  private final String label;

  Milestone(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  boolean isReachedBy(Reference.Score score) {
    return switch (this) {
      case FIRST_PICTURE -> score.recognisable();
      case PSNR_25 -> score.psnr() >= 25;
      case PSNR_30 -> score.psnr() >= 30;
      case PSNR_35 -> score.psnr() >= 35;
      case SSIM_90 -> score.ssim() >= 0.9;
      case EXACT -> Double.isInfinite(score.psnr());
    };
  }
}
