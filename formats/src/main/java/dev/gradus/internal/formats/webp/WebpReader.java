package dev.gradus.internal.formats.webp;

import dev.gradus.GradusException;
import dev.gradus.internal.formats.input.Input;
import dev.gradus.internal.formats.input.Page;
import java.io.IOException;

public final class WebpReader {
  public static Page read(Input input) throws IOException {
    throw new GradusException("WebP files cannot be read");
  }
}
