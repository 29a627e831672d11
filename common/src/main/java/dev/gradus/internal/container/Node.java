package dev.gradus.internal.container;

import dev.gradus.internal.bytes.ByteReader;
import dev.gradus.internal.bytes.ByteSource;
import dev.gradus.internal.codec.Packets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A stored node, read when first needed. Its head is a table with an entry for each child, and its
 * large children follow it:
 *
 * <pre>
 * entry = varint n below 16                      n + 1 empty children
 *       | varint 14 + 2 * size, size bytes       a small child, in place
 *       | varint 15 + 2 * size, [varint rest]    a child that follows: head, checksum, rest
 * </pre>
 *
 * A leaf is all head, and has no {@code rest}. Children past the last entry are empty.
 */
final class Node {
  private static final Node EMPTY = new Node(ByteSource.of(new byte[0]), 0, new byte[0]);
  private static final int MAX_CHILDREN = 32;

  private final ByteSource source;
  private final long offset;
  private final int headSize;
  private final long rest;
  private byte @Nullable [] head;
  private @Nullable List<Node> children;

  Node(ByteSource source, long offset, int headSize, long rest) {
    this.source = source;
    this.offset = offset;
    this.headSize = headSize;
    this.rest = rest;
  }

  private Node(ByteSource source, long offset, byte[] head) {
    this(source, offset, head.length, 0);
    this.head = head;
  }

  /** The same stored node with nothing read yet, for another thread. */
  Node copy() {
    return new Node(source, offset, headSize, rest);
  }

  long offset() {
    return offset;
  }

  int headSize() {
    return headSize;
  }

  boolean isEmpty() {
    return headSize == 0;
  }

  /** The first byte past the node and all below it. */
  long end() {
    return offset + Checked.size(headSize) + rest;
  }

  /** The bytes of a leaf. They are not kept. */
  byte[] bytes() {
    return head != null ? head : Checked.read(source, offset, headSize);
  }

  /** Tells the source that this node's head will be read. */
  void prefetch() {
    if (head == null && children == null) {
      source.prefetch(offset, Checked.size(headSize));
    }
  }

  /** A child of this node; {@code isLeaf} tells which of its children are leaves. */
  Node child(int index, IntPredicate isLeaf) {
    if (isEmpty()) {
      return EMPTY;
    }
    if (children == null) {
      children = parse(isLeaf);
    }
    return index < children.size() ? children.get(index) : EMPTY;
  }

  private List<Node> parse(IntPredicate isLeaf) {
    ByteReader in = new ByteReader(bytes(), "container index");
    List<Node> parsed = new ArrayList<>();
    long next = offset + Checked.size(headSize);
    while (in.remaining() > 0 && parsed.size() < MAX_CHILDREN) {
      int entry = in.readVarint("an entry", 0, 2 * Packets.MAX_BYTES);
      int size = (entry - Layout.EMPTY_RUNS) / 2 + 1;
      if (entry < Layout.EMPTY_RUNS) {
        for (int count = 0; count <= entry; count++) {
          parsed.add(EMPTY);
        }
      } else if (entry % 2 == 0) {
        parsed.add(new Node(source, offset, in.read(size)));
      } else {
        Node child =
            new Node(source, next, size, isLeaf.test(parsed.size()) ? 0 : in.readVarlong());
        parsed.add(child);
        next = child.end();
      }
    }
    return parsed;
  }

  /** Forgets the children, to free their memory. */
  void forget() {
    children = null;
  }
}
