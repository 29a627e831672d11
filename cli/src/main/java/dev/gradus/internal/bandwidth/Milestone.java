package dev.gradus.internal.bandwidth;

/** The qualities whose cost is reported. */
public enum Milestone {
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
}
