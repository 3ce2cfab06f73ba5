package org.exactoverlay.formats.internal.gpkg;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.List;
import org.exactoverlay.formats.internal.storage.Sorter;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.internal.pipeline.table.HilbertCurve;
import org.exactoverlay.internal.pipeline.table.Tape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Fills an empty SQLite R-tree through the three tables that hold it. Packing sorted boxes is many
 * times faster than inserting them one by one, and SQLite edits the result like any other tree. The
 * tree's shape follows from the number of boxes, so only one node of each level is in memory.
 */
final class PackedTree {
  private static final int HEADER_BYTES = 4;
  private static final int CELL_BYTES = 24;

  private final Database database;
  private final String index;
  private final Workspace space;
  private final int nodeBytes;
  private final int fanOut;

  /** Each row's key, and the {@link #range} of its x and of its y. */
  private final Tape boxes;

  private final Envelope centres = new Envelope();
  private long count;

  PackedTree(Database database, String index, Workspace space) throws SQLException {
    this.database = database;
    this.index = index;
    this.space = space;
    String nodes = Database.quote(index + "_node");
    nodeBytes = Integer.parseInt(database.query("SELECT length(data) FROM " + nodes).get(0).get(0));
    fanOut = (nodeBytes - HEADER_BYTES) / CELL_BYTES;
    boxes = space.newTape();
  }

  void add(long key, Envelope box) {
    if (!box.isNull()) {
      count++;
      HilbertCurve.addCentre(box, centres);
      put(
          boxes.add(),
          key,
          range(down(box.getMinX()), -down(-box.getMaxX())),
          range(down(box.getMinY()), -down(-box.getMaxY())));
    }
  }

  private static void put(ByteSink out, long key, long xs, long ys) {
    out.putLong(key);
    out.putLong(xs);
    out.putLong(ys);
  }

  /** Two floats as one number, whose big-endian bytes are those that SQLite stores. */
  private static long range(float least, float greatest) {
    return ((long) Float.floatToRawIntBits(least) << Integer.SIZE)
        | Integer.toUnsignedLong(Float.floatToRawIntBits(greatest));
  }

  private static float least(long range) {
    return Float.intBitsToFloat((int) (range >>> Integer.SIZE));
  }

  private static float greatest(long range) {
    return Float.intBitsToFloat((int) range);
  }

  private static long union(long one, long other) {
    return range(
        least(one) < least(other) ? least(one) : least(other),
        greatest(one) > greatest(other) ? greatest(one) : greatest(other));
  }

  /** A side that is NaN is taken to be infinitely far out. */
  private static float down(double value) {
    float nearest = Double.isNaN(value) ? Float.NEGATIVE_INFINITY : (float) value;
    return nearest > value ? Math.nextDown(nearest) : nearest;
  }

  /** After the last row. */
  void write(Inserts inserts) throws SQLException, IOException {
    if (count == 0) {
      return;
    }
    try (Sorter byPlace = new Sorter(space, space.memory() / 2);
        Sorter leafByKey = new Sorter(space, space.memory() / 2)) {
      sort(byPlace);
      inserts.finish();
      database.execute("DELETE FROM " + Database.quote(index + "_node"));
      Level leaves =
          new Level(
              count,
              0,
              inserts.into(index + "_node", List.of("nodeno", "data")),
              inserts.into(index + "_parent", List.of("nodeno", "parentnode")));
      byPlace.forEach(
          (place, box) -> {
            long key = box.getLong();
            leafByKey.add(key).putLong(leaves.node);
            leaves.add(key, box.getLong(), box.getLong());
          });
      // In the order of the keys, so that SQLite only appends.
      Inserts.Table leafOfRow = inserts.into(index + "_rowid", List.of("rowid", "nodeno"));
      leafByKey.forEach(
          (key, leaf) -> {
            leafOfRow.add(key);
            leafOfRow.add(leaf.getLong());
          });
    }
  }

  private void sort(Sorter byPlace) throws IOException {
    HilbertCurve curve = new HilbertCurve(centres);
    try (boxes) {
      for (Iterator<ByteBuffer> all = boxes.records(); all.hasNext(); ) {
        ByteBuffer in = all.next();
        long key = in.getLong();
        long xs = in.getLong();
        long ys = in.getLong();
        put(
            byPlace.add(curve.place(least(xs), least(ys), greatest(xs), greatest(ys))),
            key,
            xs,
            ys);
      }
    }
  }

  /** The nodes at one height. They are numbered from the root, which is 1, down to the leaves. */
  private final class Level {
    private final int height;
    private final Inserts.Table nodes;
    private final Inserts.Table parents;
    private final @Nullable Level above;
    private final long lastNode;
    private long childrenLeft;

    /** The number of the node that is being filled. */
    private long node;

    private ByteBuffer cells;
    private int filled;
    private long nodeXs;
    private long nodeYs;

    Level(long children, int height, Inserts.Table nodes, Inserts.Table parents) {
      this.height = height;
      this.nodes = nodes;
      this.parents = parents;
      childrenLeft = children;
      long size = (children - 1) / fanOut + 1;
      above = size == 1 ? null : new Level(size, height + 1, nodes, parents);
      node = above == null ? 1 : above.lastNode + 1;
      lastNode = node + size - 1;
      cells = ByteBuffer.allocate(nodeBytes).position(HEADER_BYTES);
    }

    /** Big-endian: the tree's depth if this is the root, a count, and each child's id and box. */
    void add(long child, long xs, long ys) throws IOException {
      cells.putLong(child).putLong(xs).putLong(ys);
      nodeXs = filled == 0 ? xs : union(nodeXs, xs);
      nodeYs = filled == 0 ? ys : union(nodeYs, ys);
      filled++;
      if (--childrenLeft == 0 || filled == fanOut) {
        endNode();
      }
    }

    private void endNode() throws IOException {
      cells.putShort(0, (short) (above == null ? height : 0)).putShort(2, (short) filled);
      nodes.add(node);
      nodes.add(cells.array());
      if (above != null) {
        parents.add(node);
        parents.add(above.node);
        above.add(node, nodeXs, nodeYs);
      }
      node++;
      filled = 0;
      cells = ByteBuffer.allocate(nodeBytes).position(HEADER_BYTES);
    }
  }
}
