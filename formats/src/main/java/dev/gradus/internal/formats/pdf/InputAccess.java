package dev.gradus.internal.formats.pdf;

import dev.gradus.internal.formats.input.Cursor;
import dev.gradus.internal.formats.input.Input;
import java.io.IOException;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadView;
import org.jspecify.annotations.Nullable;

/** An {@link Input} as PDFBox reads files. Its own way closes the file on an interrupt. */
final class InputAccess implements RandomAccessRead {
  private final Input input;
  private final Cursor cursor;

  /**
   * What all streams read through. They are kept until the end, so none has a buffer of its own.
   */
  private @Nullable InputAccess viewed;

  InputAccess(Input input) {
    this.input = input;
    this.cursor = input.cursor(0);
  }

  @Override
  public int read() throws IOException {
    return cursor.read();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return isEOF() ? -1 : cursor.readNBytes(into, offset, length);
  }

  @Override
  public long getPosition() {
    return cursor.position();
  }

  @Override
  public void seek(long position) throws IOException {
    if (position < 0) {
      throw new IOException("it points before its own start");
    }
    cursor.seek(Math.min(position, input.size()));
  }

  @Override
  public long length() {
    return input.size();
  }

  @Override
  public boolean isEOF() {
    return cursor.position() >= input.size();
  }

  @Override
  public RandomAccessReadView createView(long start, long length) {
    if (viewed == null) {
      viewed = new InputAccess(input);
    }
    return new RandomAccessReadView(viewed, start, length);
  }

  @Override
  public boolean isClosed() {
    return false;
  }

  @Override
  public void close() {}
}
