package org.exactoverlay.formats.internal.fgb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.formats.internal.BinaryInput;
import org.exactoverlay.formats.internal.BinaryOutput;
import org.exactoverlay.formats.internal.Boxes;
import org.exactoverlay.formats.internal.Window;

/**
 * FlatGeobuf's packed R-tree, root first. A node is a box and then the place of its first child, or
 * in a leaf that of its feature. The leaves are in the order of the features.
 */
final class HilbertIndex {
  static final int FAN_OUT = 16;

  private static final int NODE_BYTES = 40;

  /** A feature's number, and its offset from the first feature. */
  record Hit(long number, long offset) {}

  private final int fanOut;

  /** The nodes on each level, from the leaves up. There is always a root above the leaves. */
  private final List<Long> sizes = new ArrayList<>();

  /** A file without an index has a fan-out of 0. */
  HilbertIndex(long features, int fanOut) {
    this.fanOut = Math.max(2, fanOut);
    if (features > 0 && fanOut > 0) {
      sizes.add(features);
      long size = features;
      do {
        size = (size - 1) / this.fanOut + 1;
        sizes.add(size);
      } while (size > 1);
    }
  }

  long bytes() {
    return NODE_BYTES * firstNode(-1);
  }

  private long firstNode(int level) {
    long above = 0;
    for (int i = level + 1; i < sizes.size(); i++) {
      above += sizes.get(i);
    }
    return above;
  }

  /** The boxes and offsets are the features', in file order. */
  void write(Boxes features, long[] offsets, BinaryOutput out) throws IOException {
    List<Boxes> levels = features.levels(fanOut);
    for (int level = sizes.size() - 1; level >= 0; level--) {
      Boxes boxes = levels.get(level);
      long children = firstNode(level - 1);
      for (int i = 0; i < boxes.size(); i++) {
        out.room(NODE_BYTES)
            .putDouble(boxes.minX(i))
            .putDouble(boxes.minY(i))
            .putDouble(boxes.maxX(i))
            .putDouble(boxes.maxY(i))
            .putLong(level == 0 ? offsets[i] : children + (long) i * fanOut);
      }
    }
  }

  /** In file order. The tree's shape follows from the count, so no pointer in it is followed. */
  List<Hit> search(BinaryInput in, long start, Window window) throws IOException {
    List<Hit> hits = List.of(new Hit(0, 0));
    for (int level = sizes.size() - 1; level >= 0; level--) {
      List<Hit> parents = hits;
      hits = new ArrayList<>();
      long levelStart = start + NODE_BYTES * firstNode(level);
      for (Hit parent : parents) {
        long first = parent.number * fanOut;
        long count = Math.min(fanOut, sizes.get(level) - first);
        ByteBuffer nodes = in.at(levelStart + NODE_BYTES * first, NODE_BYTES * count);
        for (int i = 0; i < count; i++) {
          boolean meets =
              window.meets(
                  nodes.getDouble(), nodes.getDouble(), nodes.getDouble(), nodes.getDouble());
          long offset = nodes.getLong();
          if (meets) {
            hits.add(new Hit(first + i, offset));
          }
        }
      }
    }
    return hits;
  }
}
