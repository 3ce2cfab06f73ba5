package org.exactoverlay.formats.internal.fgb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.exactoverlay.formats.internal.BinaryInput;
import org.exactoverlay.formats.internal.BinaryOutput;
import org.exactoverlay.formats.internal.Window;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.internal.pipeline.table.Tape;
import org.jspecify.annotations.Nullable;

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

  /** Gathers the nodes of each level, from the features' boxes in file order. */
  final class Builder {
    private final int level;
    private final Tape nodes;
    private final @Nullable Builder above;
    private final double[] group = new double[4];
    private long count;

    /** Level 0 is that of the leaves. */
    Builder(int level, Workspace space) {
      this.level = level;
      nodes = space.newTape();
      above = level + 1 < sizes.size() ? new Builder(level + 1, space) : null;
    }

    /** The least x and y and the greatest x and y. An empty box is inside out. */
    void add(double[] box, long pointer) {
      ByteSink out = nodes.add();
      out.putDoubles(box, 0, box.length);
      out.putLong(pointer);
      boolean first = count++ % fanOut == 0;
      for (int i = 0; i < box.length; i++) {
        group[i] = first || (i < 2 ? box[i] < group[i] : box[i] > group[i]) ? box[i] : group[i];
      }
      if (above != null && (count % fanOut == 0 || count == sizes.get(level))) {
        above.add(group, firstNode(level) + above.count * fanOut);
      }
    }

    void write(BinaryOutput out) throws IOException {
      if (above != null) {
        above.write(out);
      }
      try (nodes) {
        byte[] node = new byte[NODE_BYTES];
        for (Iterator<ByteBuffer> all = nodes.records(); all.hasNext(); ) {
          all.next().get(node);
          out.room(NODE_BYTES).put(node);
        }
      }
    }
  }

  /**
   * In file order; null if there are over so many. The tree's shape follows from the count, so no
   * pointer in it is followed.
   */
  @Nullable List<Hit> search(BinaryInput in, long start, Window window, long most)
      throws IOException {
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
        if (hits.size() > most) {
          return null;
        }
      }
    }
    return hits;
  }
}
