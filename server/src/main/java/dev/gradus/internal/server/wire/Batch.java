package dev.gradus.internal.server.wire;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.WireFormat;
import dev.gradus.internal.proto.ServerFrame;
import io.netty.buffer.ByteBuf;

/** Frames that go out in one write, and the credit that they may use. For one thread at a time. */
final class Batch {
  static final int PROTOCOL_VERSION = 1;

  /** A bound on what a metadata part adds to its bytes, beyond what a data frame adds. */
  static final int METADATA_OVERHEAD = 6;

  private static final int DATA_TAG =
      (ServerFrame.DATA_FIELD_NUMBER << 3) | WireFormat.WIRETYPE_LENGTH_DELIMITED;

  private final ByteBuf bytes;
  private final Framing framing;
  private final int allowance;
  private boolean needsVersion;

  /**
   * @param allowance the size that data and metadata may bring the batch to
   * @param needsVersion whether the connection has had no frame yet
   */
  Batch(ByteBuf bytes, Framing framing, int allowance, boolean needsVersion) {
    this.bytes = bytes;
    this.framing = framing;
    this.allowance = allowance;
    this.needsVersion = needsVersion;
  }

  /** Adds a frame, whether or not the allowance covers it. */
  void add(ServerFrame.Builder frame) {
    if (needsVersion) {
      frame.setVersion(PROTOCOL_VERSION);
      needsVersion = false;
    }
    byte[] body = frame.build().toByteArray();
    framing.writePrefix(bytes, body.length);
    bytes.writeBytes(body);
  }

  /** Adds a data frame, without the two copies that protobuf would make. */
  void addData(byte[] data, int length) {
    framing.writePrefix(bytes, dataFrameSize(length));
    Framing.writeVarint(bytes.writeByte(DATA_TAG), length);
    bytes.writeBytes(data, 0, length);
  }

  /** The most data that one more frame can hold within the allowance. */
  int room() {
    int left = allowance - bytes.readableBytes();
    int room = left;
    while (room > 0 && framing.prefixSize(dataFrameSize(room)) + dataFrameSize(room) > left) {
      room--;
    }
    return Math.max(0, room);
  }

  Framing framing() {
    return framing;
  }

  ByteBuf bytes() {
    return bytes;
  }

  private static int dataFrameSize(int length) {
    return 1 + CodedOutputStream.computeUInt32SizeNoTag(length) + length;
  }
}
