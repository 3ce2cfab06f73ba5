package org.exactoverlay.internal.planning.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.arrangement.assemble.Rows;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.Boxes;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.arrangement.locate.LineLocator;
import org.exactoverlay.internal.arrangement.rounding.Segment;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;

/**
 * The input edges beside which rounding closed something up. A face that vanished had one of them
 * on its border, so the true labels along them show every piece that the result lacks.
 */
public final class CollapsedEdges {
  /** Hears, on any thread, of the groups on one side of a stretch, and where that begins. */
  public interface Listener {
    void beside(IntList groups, double x, double y);
  }

  // Many tasks may find the same edge.
  private final Set<Segment> edges = new HashSet<>();

  /** Any thread may call it. */
  public void add(Arrangement arrangement) {
    add(arrangement, arrangement.collapsed());
  }

  /** The same for some edges of its arcs. */
  public void add(Arrangement arrangement, int[] collapsed) {
    double[] xy = arrangement.xy();
    Polylines arcs = arrangement.arcs().lines();
    for (int edge : collapsed) {
      int a = 2 * arcs.from(edge);
      int b = 2 * arcs.to(edge);
      synchronized (edges) {
        edges.add(new Segment(xy[a], xy[a + 1], xy[b], xy[b + 1]));
      }
    }
  }

  public boolean isEmpty() {
    return edges.isEmpty();
  }

  /**
   * Sets {@code owed} for at least those groups that are in doubt and have a true piece in a
   * window.
   */
  public void findOwed(
      IndexedLayers indexed,
      Rows rows,
      IntPredicate inDoubt,
      Region window,
      boolean[] owed,
      Job job) {
    Boxes boxes = indexed.index().boxes();
    int[] rings =
        IntStream.range(0, boxes.count())
            .filter(ring -> inDoubt.test(indexed.group(ring)))
            .toArray();
    BoxTree doubtful = new BoxTree(boxes, rings, job.workers());
    walk(
        indexed,
        region -> !doubtful.all(region, ring -> owed[indexed.group(ring)]),
        window,
        (groups, x, y) -> {
          List<int[]> found = new ArrayList<>();
          rows.at(groups, Piece.NONE, 0, 0, found);
          found.forEach(row -> Rows.mark(row, owed));
        },
        job);
  }

  /** Tells the true cover of every face that vanished, and of some others. */
  public void forEachCover(IndexedLayers indexed, Listener listener, Job job) {
    walk(indexed, any -> true, new Region().setToAll(), listener, job);
  }

  private void walk(
      IndexedLayers indexed, Predicate<Region> wanted, Region window, Listener listener, Job job) {
    BoxTree[] trees = indexed.trees(-1);
    List<Segment> all = List.copyOf(edges);
    job.workers()
        .forRanges(
            all.size(),
            Workers.GRAIN / 256,
            (from, to, worker) -> {
              LineLocator locator = new LineLocator(indexed, trees, new Tally());
              Region region = new Region();
              double[] stretch = new double[4];
              LineLocator.Listener sides =
                  (cover, x, y, atLine) -> {
                    stretch[2] = x;
                    stretch[3] = y;
                    if (window.mayMeetEdge(stretch, 0)) {
                      listener.beside(cover.side(0), stretch[0], stretch[1]);
                      listener.beside(cover.side(1), stretch[0], stretch[1]);
                    }
                    System.arraycopy(stretch, 2, stretch, 0, 2);
                  };
              for (Segment edge : all.subList(from, to)) {
                if (wanted.test(region.setToSegment(edge.ax(), edge.ay(), edge.bx(), edge.by()))) {
                  job.workers().checkpoint();
                  locator.jump();
                  stretch[0] = edge.ax();
                  stretch[1] = edge.ay();
                  locator.walk(edge.ax(), edge.ay(), edge.bx(), edge.by(), sides);
                }
              }
            });
  }
}
