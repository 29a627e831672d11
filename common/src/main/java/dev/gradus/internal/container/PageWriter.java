package dev.gradus.internal.container;

import dev.gradus.internal.bytes.ByteWriter;
import dev.gradus.internal.page.PageHeader;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Lays out one page: its head, then for each track the layers of packets and of bounds. */
public final class PageWriter {
  /** Metadata waits at least for a first picture of this many bytes. */
  private static final int FIRST_PICTURE = 512;

  private final List<Chain> chains = new ArrayList<>();
  private final byte[] metadata;
  private final int layersBeforeMetadata;
  private final byte[] head;
  private final long size;

  /** A page with the bytes of {@link dev.gradus.internal.page.MetadataFormat}. */
  public PageWriter(
      PageHeader header, long contentId, byte[] metadata, List<? extends TrackContent> contents) {
    for (int track = 0; track < contents.size(); track++) {
      chains.add(Chain.ofPackets(header.tracks().get(track), contents.get(track)));
      chains.add(Chain.ofBounds(header.tracks().get(track), contents.get(track)));
    }
    Chain samples = chains.get(0);
    int before = 1;
    while (before < samples.layers()
        && samples.size(before) < Math.max(FIRST_PICTURE, metadata.length)) {
      before++;
    }
    this.metadata = metadata;
    this.layersBeforeMetadata = before;

    ByteWriter out = new ByteWriter().writeLong(contentId).writeSized(header.toBytes());
    long gap = 0;
    if (metadata.length > 0) {
      out.writeVarlong(samples.size(before)).writeVarint(metadata.length);
      gap = Checked.size(metadata.length);
    }
    long body = 0;
    for (Chain chain : chains) {
      long length = chain.size(chain.layers()) + (body == 0 ? gap : 0);
      out.write(chain.firstLink()).writeVarlong(length);
      body += length;
    }
    this.head =
        new ByteWriter()
            .writeByte(out.size() >> 8)
            .writeByte(out.size())
            .write(Checked.seal(out.toArray()))
            .toArray();
    this.size = head.length + body;
  }

  public long size() {
    return size;
  }

  public void writeTo(OutputStream out) throws IOException {
    out.write(head);
    for (int index = 0; index < chains.size(); index++) {
      Chain chain = chains.get(index);
      for (int layer = 0; layer < chain.layers(); layer++) {
        chain.root(layer).writeTo(out);
        if (index == 0 && layer + 1 == layersBeforeMetadata && metadata.length > 0) {
          out.write(Checked.seal(metadata));
        }
      }
    }
  }
}
