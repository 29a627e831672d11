package dev.gradus.internal.encode;

import dev.gradus.Keep;
import dev.gradus.Transform;
import org.jspecify.annotations.Nullable;

/**
 * How to encode a page.
 *
 * @param transform null to choose one for each page
 * @param basis for pseudowavelets: {@code U}, {@code W}, {@code auto} or a mask; null for U
 */
public record EncodeOptions(@Nullable Transform transform, Keep keep, @Nullable String basis) {
  public static final EncodeOptions AUTO = new EncodeOptions(null, Keep.NONE, null);

  public static EncodeOptions of(Transform transform) {
    return new EncodeOptions(transform, Keep.NONE, null);
  }
}
