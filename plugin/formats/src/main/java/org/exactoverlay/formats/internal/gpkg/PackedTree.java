package org.exactoverlay.formats.internal.gpkg;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.exactoverlay.formats.internal.Boxes;

/**
 * Fills an empty SQLite R-tree through the three tables that hold it. Packing sorted boxes is many
 * times faster than inserting them one by one, and SQLite edits the result like any other tree.
 */
final class PackedTree {
  private static final int HEADER_BYTES = 4;
  private static final int CELL_BYTES = 24;

  private final int nodeBytes;
  private final int fanOut;

  /** The row of each box of the lowest level. */
  private final int[] order;

  /** The rows' boxes, then the leaves', and so on up to the root's. */
  private final List<Boxes> levels;

  /** The number of each level's first node. The root's is 1. */
  private final int[] firstNode;

  private PackedTree(Boxes rows, int[] order, int nodeBytes) {
    this.nodeBytes = nodeBytes;
    fanOut = (nodeBytes - HEADER_BYTES) / CELL_BYTES;
    this.order = order;
    int filled = order.length;
    while (filled > 0 && rows.isEmpty(order[filled - 1])) {
      filled--;
    }
    levels = rows.inOrder(order, filled).levels(fanOut);
    firstNode = new int[levels.size()];
    for (int level = levels.size() - 1, next = 1; level > 0; level--) {
      firstNode[level] = next;
      next += levels.get(level).size();
    }
  }

  /** The rows have the keys 1, 2 and so on. The order has the empty boxes last. */
  static void fill(Database database, String index, Boxes rows, int[] order)
      throws SQLException, IOException {
    String nodes = Database.quote(index + "_node");
    String nodeBytes = database.query("SELECT length(data) FROM " + nodes).get(0).get(0);
    PackedTree tree = new PackedTree(rows, order, Integer.parseInt(nodeBytes));
    if (tree.levels.get(0).size() > 0) {
      database.execute("DELETE FROM " + nodes);
      tree.insertNodes(database, index);
      tree.insertLeafOfEachRow(database, index);
    }
  }

  private void insertNodes(Database database, String index) throws SQLException, IOException {
    for (int height = levels.size() - 1; height > 0; height--) {
      int level = height;
      int count = levels.get(level).size();
      Inserts.insert(
          database,
          index + "_node",
          2,
          count,
          (node, insert, first) -> {
            insert.setInt(first, firstNode[level] + node);
            insert.setBytes(first + 1, node(level, node));
          });
      Inserts.insert(
          database,
          index + "_parent",
          2,
          level == levels.size() - 1 ? 0 : count,
          (node, insert, first) -> {
            insert.setInt(first, firstNode[level] + node);
            insert.setInt(first + 1, firstNode[level + 1] + node / fanOut);
          });
    }
  }

  /** Big-endian: the tree's depth if this is the root, a count, and each child's id and box. */
  private byte[] node(int level, int node) {
    Boxes children = levels.get(level - 1);
    int from = node * fanOut;
    int to = Math.min(children.size(), from + fanOut);
    ByteBuffer out = ByteBuffer.allocate(nodeBytes);
    out.putShort((short) (level == levels.size() - 1 ? level - 1 : 0))
        .putShort((short) (to - from));
    for (int child = from; child < to; child++) {
      out.putLong(level == 1 ? order[child] + 1L : (long) firstNode[level - 1] + child);
      out.putFloat(down(children.minX(child))).putFloat(-down(-children.maxX(child)));
      out.putFloat(down(children.minY(child))).putFloat(-down(-children.maxY(child)));
    }
    return out.array();
  }

  private static float down(double value) {
    float nearest = (float) value;
    return nearest > value ? Math.nextDown(nearest) : nearest;
  }

  /** In the order of the keys, so that SQLite only appends. */
  private void insertLeafOfEachRow(Database database, String index)
      throws SQLException, IOException {
    int[] leaves = new int[order.length];
    for (int i = 0; i < levels.get(0).size(); i++) {
      leaves[order[i]] = firstNode[1] + i / fanOut;
    }
    int[] rows = IntStream.range(0, leaves.length).filter(row -> leaves[row] > 0).toArray();
    Inserts.insert(
        database,
        index + "_rowid",
        2,
        rows.length,
        (i, insert, first) -> {
          insert.setInt(first, rows[i] + 1);
          insert.setInt(first + 1, leaves[rows[i]]);
        });
  }
}
