package dev.gradus.internal.transform.dyadic;

/** The weights with which every block starts. */
final class Priors {
  private Priors() {}

  static int[] weights() {
    return new int[Contexts.SIZE];
  }
}
