package dev.gradus.internal.formats.jpeg2000;

import dev.gradus.GradusException;
import dev.gradus.internal.formats.input.Input;
import dev.gradus.internal.formats.input.Page;
import java.io.IOException;

public final class Jpeg2000Reader {
  public static Page read(Input input) throws IOException {
    throw new GradusException("JPEG 2000 files cannot be read");
  }
}
