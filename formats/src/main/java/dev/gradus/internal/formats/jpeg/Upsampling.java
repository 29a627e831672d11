package dev.gradus.internal.formats.jpeg;

/** How chroma of a lower resolution is brought to full size. */
public enum Upsampling {
  /** Each sample is repeated. */
  NEAREST,
  /** Halved directions are interpolated, with weights of 3 and 1; others are repeated. */
  SMOOTH
}
