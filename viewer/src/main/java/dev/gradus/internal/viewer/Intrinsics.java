package dev.gradus.internal.viewer;

import org.teavm.jso.JSBody;

/**
 * What the codecs call in the browser in place of operations that are cheap in a JVM and slow as
 * TeaVM compiles them. The build puts the calls in.
 */
public final class Intrinsics {
  private static final int SHORT_ROW = 1024;

  private Intrinsics() {}

  public static int min(int first, int second) {
    return scriptMin(first, second);
  }

  public static int max(int first, int second) {
    return scriptMax(first, second);
  }

  public static int numberOfLeadingZeros(int value) {
    return leadingZeros(value);
  }

  public static int numberOfTrailingZeros(int value) {
    return Integer.SIZE - leadingZeros(~value & (value - 1));
  }

  /** Copies short rows in a loop, since the general way makes a view of the source each time. */
  public static void arraycopy(Object source, int from, Object target, int to, int length) {
    if (length <= SHORT_ROW
        && source != target
        && source instanceof int[] in
        && target instanceof int[] out
        && (from | to | length | (in.length - from - length) | (out.length - to - length)) >= 0) {
      for (int index = 0; index < length; index++) {
        out[to + index] = in[from + index];
      }
    } else {
      System.arraycopy(source, from, target, to, length);
    }
  }

  @JSBody(
      params = {"a", "b"},
      script = "return Math.min(a, b) | 0;")
  private static native int scriptMin(int first, int second);

  @JSBody(
      params = {"a", "b"},
      script = "return Math.max(a, b) | 0;")
  private static native int scriptMax(int first, int second);

  @JSBody(params = "value", script = "return Math.clz32(value);")
  private static native int leadingZeros(int value);
}
