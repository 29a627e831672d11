package dev.gradus.internal.server.wire;

import dev.gradus.internal.container.StoredPage;
import dev.gradus.internal.page.Track;
import dev.gradus.internal.stream.Holdings;
import org.jspecify.annotations.Nullable;

/**
 * What a connection has been sent of one track, across the views of it that follow each other. Data
 * that is in flight when the client pans is thus not sent again.
 */
final class SentPackets {
  private @Nullable Holdings holdings;
  private @Nullable PacketStream replayed;
  private long contentId;
  private long bytes;

  /** The holdings for a new view; they start afresh if the page has been replaced. */
  Holdings holdings(StoredPage page, Track track) {
    if (holdings == null || contentId != page.contentId()) {
      holdings = new Holdings(page.header().track(track));
      contentId = page.contentId();
      bytes = 0;
    } else if (replayed != null) {
      replayed.catchUp();
    }
    replayed = null;
    return holdings;
  }

  boolean isUnused() {
    return holdings == null;
  }

  /** Notes a stream that may come from a recording, and so leave the holdings behind. */
  void mayReplay(PacketStream stream) {
    replayed = stream;
  }

  void count(int length) {
    bytes += length;
  }

  /** How much data the views have had between them. */
  long bytes() {
    return bytes;
  }

  /** After a failure, the holdings may count bytes that never left. */
  void forget() {
    holdings = null;
  }
}
