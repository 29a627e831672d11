package dev.gradus.internal.transform.dyadic;

final class Tune {
  static int i(String name, int value) {
    return Integer.getInteger(name, value);
  }
}
