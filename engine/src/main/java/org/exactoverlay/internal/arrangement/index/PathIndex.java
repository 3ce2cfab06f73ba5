package org.exactoverlay.internal.arrangement.index;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;

/**
 * The paths of each layer in a tree, and the edges of each path in blocks of eight under a {@link
 * Pyramid}. Both are built when first needed. Any thread may ask.
 */
public final class PathIndex {
  /** Takes the points of a path from {@code first} to {@code last}. */
  public interface Stretch {
    void visit(int first, int last);
  }

  private final Linework linework;
  private final double[] xy;
  private final Workers workers;
  private final Boxes boxes;
  private final int[] layerStarts;
  private final byte[] insides;

  @SuppressWarnings("unused") // It keeps the compiler from dropping the reads.
  private volatile double prefetched;

  private final AtomicReferenceArray<BoxTree> trees;
  private final AtomicReferenceArray<Pyramid> pyramids;

  public PathIndex(Linework linework, Features features, Workers workers) {
    this(
        linework,
        IntStream.rangeClosed(0, features.layers())
            .map(layer -> linework.paths().firstOf(features.first(layer)))
            .toArray(),
        workers);
  }

  /** With all paths in one layer. */
  public PathIndex(Linework linework, Workers workers) {
    this(linework, new int[] {0, linework.paths().count()}, workers);
  }

  /** {@code layerStarts} has each layer's first path, and then the count. */
  public PathIndex(Linework linework, int[] layerStarts, Workers workers) {
    this.layerStarts = layerStarts;
    this.linework = linework;
    this.workers = workers;
    xy = linework.xy();
    boxes = Boxes.ofPaths(linework, workers);
    insides = new byte[boxes.count()];
    trees = new AtomicReferenceArray<>(layerStarts.length - 1);
    pyramids = new AtomicReferenceArray<>(boxes.count());
  }

  public Linework linework() {
    return linework;
  }

  /** By path. */
  public Boxes boxes() {
    return boxes;
  }

  public int layers() {
    return trees.length();
  }

  /** A layer's first path; for {@code layers()}, the count. */
  public int firstPath(int layer) {
    return layerStarts[layer];
  }

  public int points(int layer) {
    return linework.starts()[firstPath(layer + 1)] - linework.starts()[firstPath(layer)];
  }

  /** A layer's paths. Ask once before a parallel loop, or each thread may build the tree. */
  public BoxTree tree(int layer) {
    if (trees.get(layer) == null) {
      trees.set(layer, new BoxTree(boxes, paths(layer), workers));
    }
    return trees.get(layer);
  }

  /** A layer's paths, in an order in which those that follow one another are near. */
  public int[] nearbyFirst(int layer) {
    int[] paths = paths(layer);
    HilbertOrder.sort(boxes, paths, 0, paths.length, workers);
    return paths;
  }

  /**
   * Reads what the work on some scattered paths will begin with. In one tight loop the cache misses
   * overlap, which one at a time they do not.
   */
  public void prefetch(int[] paths, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      int path = paths[i];
      sum += xy[2 * linework.first(path)] + xy[2 * linework.last(path)] + boxes.minX(path);
      sum += linework.paths().feature(path) + linework.paths().shell(path);
    }
    prefetched = sum;
  }

  private int[] paths(int layer) {
    return IntStream.range(firstPath(layer), firstPath(layer + 1)).toArray();
  }

  private Pyramid pyramid(int path) {
    Pyramid pyramid = pyramids.get(path);
    if (pyramid == null) {
      int blocks = Pyramid.above(linework.last(path) - linework.first(path));
      pyramid = Pyramid.over(blocks);
      for (int block = 0; block < blocks; block++) {
        pyramid.boxes().setToPoints(block, xy, start(path, 0, block), start(path, 0, block + 1));
      }
      pyramids.lazySet(path, pyramid.build());
    }
    return pyramid;
  }

  /** The point at which a node of a path's pyramid begins, and the one before it ends. */
  private int start(int path, int level, int node) {
    long edges = (long) node << (Pyramid.SHIFT * (level + 1));
    return (int) Math.min(linework.first(path) + edges, linework.last(path));
  }

  /** Whether the test passes for all of a path's edges that may meet a region. */
  public boolean allEdges(int path, Region region, IntPredicate test) {
    if (linework.last(path) - linework.first(path) <= Pyramid.FAN) {
      return allInBlock(path, 0, region, test);
    }
    return pyramid(path).visit(region, block -> allInBlock(path, block, region, test));
  }

  private boolean allInBlock(int path, int block, Region region, IntPredicate test) {
    for (int edge = start(path, 0, block), end = start(path, 0, block + 1); edge < end; edge++) {
      if (region.meetsBoxOf(xy, edge) && !test.test(edge)) {
        return false;
      }
    }
    return true;
  }

  /** Whether two paths cross at a point inside an edge of each. */
  public boolean cross(int path, int other, Tally tally) {
    Region segment = new Region();
    return !allEdges(
        path,
        new Region().setToBox(boxes, other),
        edge ->
            allEdges(
                other,
                segment.setToSegment(
                    xy[2 * edge], xy[2 * edge + 1], xy[2 * edge + 2], xy[2 * edge + 3]),
                rival -> !Points.cross(xy, edge, rival, tally)));
  }

  /** For a ring of a valid polygon: 1 if that lies on its left, and -1 if on its right. */
  public int insideOf(int ring) {
    if (insides[ring] == 0) {
      int turn = turn(linework, ring);
      insides[ring] = (byte) ((turn > 0) == (linework.paths().shell(ring) == ring) ? 1 : -1);
    }
    return insides[ring];
  }

  /** For a simple ring: 1 if it runs counter-clockwise, and otherwise -1. */
  public static int turn(Linework linework, int ring) {
    // It turns strictly at its least vertex, and that turn is its direction.
    double[] xy = linework.xy();
    int first = linework.first(ring);
    int last = linework.last(ring);
    int least = first;
    for (int p = first + 1; p < last; p++) {
      least = xy[2 * p] <= xy[2 * least] && Points.compare(xy, p, least) < 0 ? p : least;
    }
    return Points.side(xy, (least == first ? last : least) - 1, least, least + 1, new Tally());
  }

  /** Visits the blocks of a path's edges that may meet a region. */
  public void forEachBlock(int path, Region region, Stretch visitor) {
    pyramid(path)
        .visit(
            region,
            block -> {
              visitor.visit(start(path, 0, block), start(path, 0, block + 1));
              return true;
            });
  }

  /**
   * Visits the stretches of a path, as their first and last points, that come near another path.
   */
  public void forEachBlockNear(int path, int other, Stretch visitor) {
    Pyramid own = pyramid(path);
    Pyramid theirs = pyramid(other);
    Region block = new Region();
    own.visit(
        new Region().setToBox(boxes, other),
        node -> {
          if (!theirs.visit(block.setToBox(own.boxes(), node), any -> false)) {
            visitor.visit(start(path, 0, node), start(path, 0, node + 1));
          }
          return true;
        });
  }

  /**
   * Replaces the list's content by some of a path's points, both ends included. Each stretch that
   * is left out lies beyond one side of the region's box, together with the points at its ends.
   */
  public void outline(int path, Region region, IntList out) {
    out.truncate(0);
    out.add(linework.first(path));
    Pyramid pyramid = pyramid(path);
    outline(path, pyramid, pyramid.top(), 0, region, out);
  }

  private void outline(
      int path, Pyramid pyramid, int level, int parent, Region region, IntList out) {
    for (int box = pyramid.first(level, parent); box < pyramid.end(level, parent); box++) {
      int node = pyramid.node(level, box);
      int end = start(path, level, node + 1);
      if (!region.mayMeet(pyramid.boxes(), box)) {
        out.add(end);
      } else if (level > 0) {
        outline(path, pyramid, level - 1, node, region, out);
      } else {
        for (int point = start(path, 0, node) + 1; point <= end; point++) {
          out.add(point);
        }
      }
    }
  }

  /** How often a ring winds counter-clockwise about a spot. */
  public int winding(int ring, Spot spot) {
    if (linework.last(ring) - linework.first(ring) <= Pyramid.FAN) {
      return spot.crossings(xy, linework.first(ring), linework.last(ring));
    }
    Pyramid pyramid = pyramid(ring);
    return winding(ring, pyramid, pyramid.top(), 0, spot);
  }

  /** A stretch that lies wholly east of the spot crosses its ray as its chord does. */
  private int winding(int ring, Pyramid pyramid, int level, int parent, Spot spot) {
    Boxes blocks = pyramid.boxes();
    int winding = 0;
    for (int box = pyramid.first(level, parent), end = pyramid.end(level, parent);
        box < end;
        box++) {
      if (blocks.minY(box) <= spot.y()
          && spot.y() <= blocks.maxY(box)
          && spot.x() <= blocks.maxX(box)) {
        int node = pyramid.node(level, box);
        int from = start(ring, level, node);
        int to = start(ring, level, node + 1);
        if (blocks.minX(box) > spot.x()) {
          winding += spot.isBelow(xy[2 * to + 1]) - spot.isBelow(xy[2 * from + 1]);
        } else {
          winding +=
              level == 0
                  ? spot.crossings(xy, from, to)
                  : winding(ring, pyramid, level - 1, node, spot);
        }
      }
    }
    return winding;
  }
}
