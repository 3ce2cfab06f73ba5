package org.exactoverlay.internal.pipeline.tile;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.Boxes;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.rounding.Segment;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;

/** The long edges of each tile, in a tree of its own. Any thread may ask. */
final class LongEdges {
  // A box that so many long edges narrowly miss counts as near, which bounds the cost of a
  // question.
  private static final int MAX_MISSES = 256;

  private final Tiling tiling;
  private final Segment[] edges;
  private final BoxTree[] byTile;
  // Holds the tiles that have long edges, by the box around those.
  private final BoxTree tiles;

  LongEdges(Tiling tiling, Collection<Segment> all, Workers workers) {
    this.tiling = tiling;
    edges = all.toArray(new Segment[0]);
    // Edges with one box must come in one order too, or the misses would be counted in another.
    Arrays.sort(edges, Comparator.comparingDouble(Segment::ay));
    Boxes boxes = new Boxes(edges.length);
    Boxes extents = new Boxes(tiling.plan().tiles());
    IntList[] lists = new IntList[extents.count()];
    for (int tile = 0; tile < lists.length; tile++) {
      lists[tile] = new IntList();
      extents.clear(tile);
    }
    for (int i = 0; i < edges.length; i++) {
      int edge = i;
      if (edge % Workers.GRAIN == 0) {
        workers.checkpoint();
      }
      boxes.setToBoxes(edge, Tiling.boxOf(edges[edge]), 0, 1);
      tiling.forEachTileLeftBy(
          edges[edge],
          tile -> {
            lists[tile].add(edge);
            extents.include(tile, boxes, edge);
          });
    }
    byTile = new BoxTree[lists.length];
    for (int tile = 0; tile < lists.length; tile++) {
      workers.checkpoint();
      byTile[tile] = new BoxTree(boxes, lists[tile].toArray(), workers);
    }
    tiles =
        new BoxTree(
            extents,
            IntStream.range(0, lists.length).filter(tile -> !extents.isEmpty(tile)).toArray(),
            workers);
  }

  /** Adds to some tiles, which ascend, the others with a long edge that may be near a box. */
  void addTilesNear(Boxes box, Region around, IntList found) {
    IntList more = new IntList();
    tiles.list(around, more);
    more.retain(tile -> !found.contains(tile) && isNear(tile, box, around));
    found.addAll(more);
    found.sort();
  }

  /** False only if none of a tile's long edges is near a box, which {@code around} holds. */
  boolean isNear(int tile, Boxes box, Region around) {
    int[] misses = {0};
    return !byTile[tile].all(
        around, edge -> !tiling.isNear(edges[edge], box, 0) && ++misses[0] < MAX_MISSES);
  }
}
