package dev.gradus.internal.server.wire;

import com.google.protobuf.ByteString;
import dev.gradus.GradusException;
import dev.gradus.MalformedDataException;
import dev.gradus.internal.container.StoredPage;
import dev.gradus.internal.container.TruncatedException;
import dev.gradus.internal.proto.MetadataPart;
import dev.gradus.internal.proto.Opened;
import dev.gradus.internal.proto.ServerFrame;
import dev.gradus.internal.proto.ViewRequest;
import dev.gradus.internal.server.catalogue.ServedPage;
import dev.gradus.internal.server.guard.RequestException;
import dev.gradus.internal.stream.Holdings;
import dev.gradus.internal.stream.Plan;
import dev.gradus.internal.stream.ViewWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes the frames that answer one view: {@code opened}, then data and metadata, then {@code done}.
 * It reads the stored page, so it runs off the event loop, on one thread at a time.
 */
final class Transfer {
  /** Metadata up to this size, such as georeferencing, goes before the first picture. */
  private static final int SMALL_METADATA = 256;

  /** Larger metadata waits until the picture has had this many times its size. */
  private static final int METADATA_DELAY = 4;

  private static final int METADATA_PART = 16 << 10;

  private final ViewRequest request;
  private final ServedPage page;
  private final StoredPage stored;
  private final SentPackets sent;
  private final @Nullable ViewWriter writer;
  private byte @Nullable [] metadata;
  private int metadataSent;
  private long dataSent;
  private boolean finished;

  /** Checks the request against the page, and adds the first frame. */
  Transfer(ViewRequest request, ServedPage page, SentPackets sent, Batch batch) {
    this.request = request;
    this.page = page;
    this.stored = page.stored();
    this.sent = sent;
    boolean known = request.hasContentId() && request.getContentId() == stored.contentId();
    this.writer = request.getHeaderOnly() ? null : newWriter(known);
    if (known) {
      long held = Integer.toUnsignedLong(request.getHasMetadata() ? -1 : request.getMetadataHeld());
      metadataSent = (int) Math.min(held, stored.metadataSize());
    }
    Opened.Builder opened = Opened.newBuilder().setId(request.getId());
    if (!known) {
      opened
          .setContentId(stored.contentId())
          .setHeader(ByteString.copyFrom(stored.headerBytes()))
          .setSize(stored.size());
    }
    if (page.pages() > 1) {
      opened.setPages(page.pages()).setRevision(page.revision());
    }
    batch.add(ServerFrame.newBuilder().setOpened(opened));
  }

  /** Adds frames until the batch is full or the view is done. */
  void fill(Batch batch) {
    try {
      boolean progress = true;
      while (progress && (hasData() || hasMetadata())) {
        progress = isMetadataDue() ? addMetadata(batch) : addData(batch);
      }
    } catch (TruncatedException e) {
      throw page.truncated();
    } catch (MalformedDataException e) {
      throw page.damaged(e);
    }
    if (!hasData() && !hasMetadata()) {
      if (writer != null && writer.isTruncated()) {
        throw page.truncated();
      }
      batch.add(ServerFrame.newBuilder().setDone(request.getId()));
      finished = true;
    }
  }

  boolean isFinished() {
    return finished;
  }

  private ViewWriter newWriter(boolean known) {
    try {
      Plan plan = new Plan(stored.header(), ViewRequests.view(request, stored.header()));
      Holdings holdings = sent.holdings(stored, plan.view().track());
      if (known) {
        holdings.add(plan, request.getHoldings().toByteArray());
      }
      return new ViewWriter(stored, plan, ViewRequests.goal(request), holdings);
    } catch (GradusException e) {
      throw RequestException.badRequest(String.valueOf(e.getMessage()));
    }
  }

  private boolean hasData() {
    return writer != null && !writer.isFinished();
  }

  private boolean hasMetadata() {
    return metadataSent < stored.metadataSize();
  }

  private boolean isMetadataDue() {
    int size = stored.metadataSize();
    return hasMetadata()
        && (!hasData() || size <= SMALL_METADATA || sent.bytes() >= (long) METADATA_DELAY * size);
  }

  private boolean addData(Batch batch) {
    int room = Math.min(batch.room(), batch.framing().largestData(dataSent));
    if (room == 0) {
      return false;
    }
    byte[] data = new byte[room];
    int length = Objects.requireNonNull(writer).read(data, 0, room);
    if (length > 0) {
      batch.addData(data, length);
    }
    dataSent += length;
    sent.count(length);
    return true;
  }

  private boolean addMetadata(Batch batch) {
    int left = stored.metadataSize() - metadataSent;
    int length = Math.min(Math.min(left, METADATA_PART), batch.room() - Batch.METADATA_OVERHEAD);
    if (length <= 0) {
      return false;
    }
    byte[] whole = metadata == null ? stored.metadataBytes() : metadata;
    MetadataPart.Builder part =
        MetadataPart.newBuilder()
            .setBytes(ByteString.copyFrom(whole, metadataSent, length))
            .setMore(length < left);
    batch.add(ServerFrame.newBuilder().setMetadata(part));
    metadataSent += length;
    metadata = hasMetadata() ? whole : null;
    return true;
  }
}
