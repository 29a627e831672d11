package dev.gradus.internal.server.wire;

import dev.gradus.internal.proto.Failure;
import dev.gradus.internal.proto.ServerFrame;
import dev.gradus.internal.server.guard.RequestException;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import org.jspecify.annotations.Nullable;

/** The sending side of a session: its credit, and the batches that spend it. On the event loop. */
final class Outbox {
  /** The most that one batch holds, and so about the most that a stalled client ties up. */
  static final int BATCH_BYTES = 64 << 10;

  private final Channel channel;
  private final Framing framing;
  private long credit;
  private boolean needsVersion = true;

  Outbox(Channel channel, Framing framing) {
    this.channel = channel;
    this.framing = framing;
  }

  /** Adds an unsigned amount of credit. */
  void grant(long amount) {
    long ample = Long.MAX_VALUE / 2;
    credit = Math.min(ample, credit + (amount < 0 ? ample : Math.min(amount, ample)));
  }

  long credit() {
    return credit;
  }

  /** An empty batch of up to {@code size} bytes, which must be {@linkplain #send sent}. */
  Batch newBatch(int size) {
    int allowance = (int) Math.max(0, Math.min(credit, size));
    return new Batch(channel.alloc().ioBuffer(allowance + 64), framing, allowance, needsVersion);
  }

  /** Sends a batch, and returns its size. */
  int send(Batch batch) {
    int size = batch.bytes().readableBytes();
    credit -= size;
    needsVersion &= size == 0;
    channel.writeAndFlush(batch.bytes()).addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
    return size;
  }

  /** Sends one frame at once, whatever the credit, and returns its size. */
  int send(ServerFrame.Builder frame) {
    Batch batch = newBatch(0);
    batch.add(frame);
    return send(batch);
  }

  static ServerFrame.Builder frameOf(RequestException failure, @Nullable Integer view) {
    Failure.Builder frame =
        Failure.newBuilder().setCode(failure.code()).setMessage(failure.reason());
    return ServerFrame.newBuilder().setFailure(view == null ? frame : frame.setId(view));
  }
}
