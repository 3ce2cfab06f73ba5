package org.exactoverlay.internal.arrangement.label;

import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.index.Spot;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.Workers;

/**
 * Sorts stray rings into shells and holes by how they lie in one another. A ring lies within
 * another if it crosses it nowhere, and has no point outside what that one covers, while the
 * reverse is not so. The rings within no other are shells, those within only these are their holes,
 * and so on inwards.
 */
final class NestedRings {
  private final PathIndex index;
  private final Linework linework;
  private final double[] xy;
  private final Tally tally = new Tally();
  private final Spot spot = new Spot(tally);
  private final Workers workers;

  private NestedRings(Linework linework, Workers workers) {
    this.linework = linework;
    this.workers = workers;
    xy = linework.xy();
    index = new PathIndex(linework, workers);
  }

  /** Sets the shell of each stray ring, for those of the polygon that begins at {@code shell}. */
  static void assign(Linework all, int shell, int[] strays, int[] shells, Workers workers) {
    IntStream.of(strays).forEach(stray -> shells[stray] = stray);
    if (strays.length > 1) {
      Linework polygon = all.slice(shell, all.paths().polygonEnd(shell));
      int[] rings = IntStream.of(strays).map(stray -> stray - shell).toArray();
      int[] own = new NestedRings(polygon, workers).shells(rings);
      IntStream.of(rings).forEach(ring -> shells[shell + ring] = shell + own[ring]);
    }
  }

  /** By path. Of several rings that a hole lies directly within, the first is its shell. */
  private int[] shells(int[] rings) {
    int[] shells = IntSort.identity(linework.paths().count());
    int[] around = new int[shells.length];
    int[][] inner = new int[shells.length][];
    BoxTree tree = new BoxTree(index.boxes(), rings.clone(), workers);
    IntList near = new IntList();
    for (int ring : rings) {
      tree.list(new Region().setToBox(index.boxes(), ring), near);
      near.retain(other -> other != ring && isInside(other, ring) && !isInside(ring, other));
      inner[ring] = near.toArray();
      IntStream.of(inner[ring]).forEach(other -> around[other]++);
    }
    int[] level = IntStream.of(rings).filter(ring -> around[ring] == 0).toArray();
    for (boolean areShells = true; level.length > 0; areShells = !areShells) {
      IntList next = new IntList();
      for (int ring : level) {
        IntStream.of(inner[ring]).filter(other -> --around[other] == 0).forEach(next::add);
      }
      for (int i = level.length - 1; areShells && i >= 0; i--) {
        for (int other : inner[level[i]]) {
          shells[other] = around[other] == 0 ? level[i] : other;
        }
      }
      next.sort();
      level = next.toArray();
    }
    return shells;
  }

  /**
   * Whether a ring's line is in the closure of what another covers, and nowhere crosses that one.
   */
  private boolean isInside(int ring, int other) {
    if (!index.boxes().covers(other, ring)) {
      return false;
    }
    workers.checkpoint();
    Region box = new Region();
    for (int p = linework.first(ring); p < linework.last(ring); p++) {
      int edge = p;
      boolean starts = edge == linework.first(ring);
      // Only where it touches the other ring can it leave that one without crossing it.
      if ((starts && !leadsInside(edge, edge, other))
          || !index.allEdges(
              other,
              box.setToEdgeBox(xy, edge),
              rival ->
                  !Points.cross(xy, edge, rival, tally)
                      && (!isOn(edge, rival) || leadsInside(edge, edge, other))
                      && (!isOn(rival, edge) || leadsInside(rival, edge, other)))) {
        return false;
      }
    }
    return true;
  }

  private boolean isOn(int point, int edge) {
    return Points.compare(xy, point, edge) * Points.compare(xy, point, edge + 1) <= 0
        && Points.side(xy, edge, edge + 1, point, tally) == 0;
  }

  /** Whether a ring covers either side of an edge, just after a point on that. */
  private boolean leadsInside(int point, int edge, int ring) {
    if (Points.same(xy, point, edge + 1)) {
      return true;
    }
    double x = xy[2 * point];
    double y = xy[2 * point + 1];
    double toX = xy[2 * edge + 2];
    double toY = xy[2 * edge + 3];
    return index.winding(ring, spot.set(x, y, toX, toY, 1)) != 0
        || index.winding(ring, spot.set(x, y, toX, toY, -1)) != 0;
  }
}
