package dev.gradus.internal.viewer;

import dev.gradus.internal.page.MetadataFormat;
import dev.gradus.internal.page.PageHeader;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Uint8Array;

/** The functions that the compiled script gives to the worker. */
public final class Decoders {
  private Decoders() {}

  @JSExport
  public static PageDecoder createDecoder(Uint8Array header) {
    return new PageDecoder(PageHeader.parse(FromScript.bytes(header)));
  }

  @JSExport
  public static JSObject readMetadata(Uint8Array bytes) {
    return ToScript.metadata(MetadataFormat.read(FromScript.bytes(bytes)));
  }

  @JSExport
  public static FilePage openFilePage(FilePage.Ranges ranges, int page) {
    return new FilePage(ranges, page);
  }
}
