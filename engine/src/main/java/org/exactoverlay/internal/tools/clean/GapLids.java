package org.exactoverlay.internal.tools.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.exactoverlay.Ruler;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.graph.HalfEdges;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.flat.DisjointSets;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.tools.overlay.LabelledLayers;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

/**
 * The bridges that are worth a vertex: those that close off a narrow stretch of gap, and those
 * across it where its neighbours change. An arrangement of only the walls and all bridges cuts the
 * unowned ground into cells. Each narrow cell is named by the two features that flank it, and a
 * bridge is kept where the name changes.
 */
final class GapLids {
  private static final GeometryFactory LINES = new GeometryFactory();
  private static final int BRIDGE = -2;
  private static final long UNFILLED = -1;
  private static final long UNNAMED = -2;

  private final Labels labels;
  private final HalfEdges graph;
  private final Patches cells;
  // By half-edge: BRIDGE, the owner of a wall that has unowned ground on this side, or NOBODY.
  private final int[] sides;
  private final boolean[] unowned;
  private final long[] names;

  private GapLids(Labels labels, IntList wallOwners, Ruler ruler) {
    this.labels = labels;
    graph = labels.graph();
    cells = new Patches(labels, h -> false, ruler);
    sides = new int[graph.count()];
    IntList users = new IntList();
    Arrays.setAll(sides, h -> side(h, wallOwners, users));
    DisjointSets grounds = new DisjointSets(cells.limit());
    for (int h = 0; h < sides.length; h++) {
      if (sides[h] == BRIDGE) {
        grounds.union(cells.left(h), cells.right(h));
      }
    }
    unowned = new boolean[cells.limit()];
    for (int h = 0; h < sides.length; h++) {
      unowned[grounds.find(cells.left(h))] |= sides[h] >= 0;
    }
    for (int cell = 0; cell < unowned.length; cell++) {
      unowned[cell] = unowned[grounds.find(cell)];
    }
    names = new long[cells.limit()];
  }

  static List<LineString> of(GapWalls walls, Precedence precedence, double width, Job job) {
    List<LineString> bridges = bridges(walls, width, job);
    if (bridges.isEmpty()) {
      return List.of();
    }
    GapLids lids = cutUp(walls, bridges, precedence, width, job);
    lids.spreadNames(job.workers());
    int first = lids.labels.arrangement().linework().paths().count() - bridges.size();
    return IntStream.range(0, bridges.size())
        .filter(i -> lids.isNeeded(first + i))
        .mapToObj(bridges::get)
        .toList();
  }

  /** The x and y of each vertex on the stretches that the lids would close. */
  static double[] faultPoints(GapWalls walls, Precedence precedence, double width, Job job) {
    List<LineString> bridges = bridges(walls, width, job);
    if (bridges.isEmpty()) {
      return new double[0];
    }
    GapLids lids = cutUp(walls, bridges, precedence, width, job);
    return lids.cells.points(cell -> lids.names[cell] != UNFILLED);
  }

  private static List<LineString> bridges(GapWalls walls, double width, Job job) {
    return Bridges.of(walls, width, job).stream().map(LINES::createLineString).toList();
  }

  private static GapLids cutUp(
      GapWalls walls, List<LineString> bridges, Precedence precedence, double width, Job job) {
    IntList owners = new IntList();
    Features features = new Features(List.of(lines(walls, owners), bridges));
    Job trial = Job.unreported(job.options().withGridSize(0));
    GapLids lids =
        new GapLids(
            LabelledLayers.of(features, new int[] {1, 1}, trial).labels(),
            owners,
            job.options().ruler());
    lids.nameNarrowCells(precedence, width, job.workers());
    lids.dropNotches();
    return lids;
  }

  /** A line for each run of edges with one owner. */
  private static List<LineString> lines(GapWalls walls, IntList owners) {
    List<LineString> lines = new ArrayList<>();
    for (int first = 0, last = 0; first < walls.count(); first = ++last) {
      while (walls.next(last) == last + 1 && walls.owner(last + 1) == walls.owner(first)) {
        last++;
      }
      double[] xy = Arrays.copyOfRange(walls.xy(), 2 * first, 2 * last + 4);
      xy[xy.length - 2] = walls.x(walls.next(last));
      xy[xy.length - 1] = walls.y(walls.next(last));
      lines.add(LINES.createLineString(new PackedCoordinateSequence.Double(xy, 2, 0)));
      owners.add(walls.owner(first));
    }
    return lines;
  }

  /** Each line is one path, so the walls' paths have their own numbers. */
  private int side(int halfEdge, IntList wallOwners, IntList users) {
    labels.users().list(graph.directedChain(halfEdge), users);
    int owner = BRIDGE;
    int balance = 0;
    for (int i = 0; i < users.size(); i++) {
      if (users.get(i) >> 1 < wallOwners.size()) {
        boolean forwards = (users.get(i) & 1) == 0;
        balance += forwards ? 1 : -1;
        owner = Math.max(owner, forwards ? wallOwners.get(users.get(i) >> 1) : PatchOwners.NOBODY);
      }
    }
    return owner == BRIDGE || balance > 0 ? owner : PatchOwners.NOBODY;
  }

  private void nameNarrowCells(Precedence precedence, double width, Workers workers) {
    workers.forRanges(
        names.length,
        Workers.GRAIN / 16,
        (from, to, worker) -> {
          BorderLengths borders = new BorderLengths(precedence);
          for (int cell = from; cell < to; cell++) {
            names[cell] = UNFILLED;
            if (unowned[cell] && cells.exists(cell) && cells.isNarrow(cell, width)) {
              int[] boundary = cells.boundary(cell);
              double[] scales = cells.scales(boundary);
              borders.clear();
              for (int h : boundary) {
                if (sides[h] >= 0) {
                  borders.add(sides[h], cells.length(h, scales));
                }
              }
              int one = borders.total().longest();
              int other = borders.second();
              names[cell] =
                  borders.neighbours() < 2
                      ? UNNAMED
                      : LongList.pair(Math.min(one, other), Math.max(one, other));
            }
          }
        });
  }

  /** A stretch that is wider at its mouth than it is deep is a bend in the outline, not a gap. */
  private void dropNotches() {
    DisjointSets stretches = new DisjointSets(names.length);
    for (int h = 0; h < sides.length; h++) {
      if (sides[h] == BRIDGE
          && names[cells.left(h)] != UNFILLED
          && names[cells.right(h)] != UNFILLED) {
        stretches.union(cells.left(h), cells.right(h));
      }
    }
    double[] walls = new double[names.length];
    double[] mouths = new double[names.length];
    double[] widest = new double[names.length];
    for (int cell = 0; cell < names.length; cell++) {
      if (names[cell] != UNFILLED) {
        int stretch = stretches.find(cell);
        int[] boundary = cells.boundary(cell);
        double[] scales = cells.scales(boundary);
        for (int h : boundary) {
          if (sides[h] != BRIDGE) {
            walls[stretch] += cells.length(h, scales);
          } else if (names[cells.right(h)] == UNFILLED) {
            mouths[stretch] += cells.length(h, scales);
            widest[stretch] = Math.max(widest[stretch], cells.length(h, scales));
          }
        }
      }
    }
    for (int cell = 0; cell < names.length; cell++) {
      int stretch = stretches.find(cell);
      if (walls[stretch] < Math.max(mouths[stretch], 2 * widest[stretch])) {
        names[cell] = UNFILLED;
      }
    }
  }

  /** A cell without two flanks, as where gaps meet, joins the cell beyond its longest bridge. */
  private void spreadNames(Workers workers) {
    int[] open = IntStream.range(0, names.length).filter(cell -> names[cell] == UNNAMED).toArray();
    // After the first round, only a cell beside one that was just named can get a name.
    while (open.length > 0) {
      workers.checkpoint();
      long[] taken = Arrays.stream(open).mapToLong(this::nameBeside).toArray();
      IntList next = new IntList();
      for (int i = 0; i < open.length; i++) {
        names[open[i]] = taken[i];
        for (int h : taken[i] == UNNAMED ? new int[0] : cells.boundary(open[i])) {
          next.add(cells.right(h));
        }
      }
      next.retain(cell -> names[cell] == UNNAMED);
      next.sort();
      next.dropRepeats();
      open = next.toArray();
    }
  }

  private long nameBeside(int cell) {
    int[] boundary = cells.boundary(cell);
    double[] scales = null;
    int best = -1;
    for (int h : boundary) {
      if (sides[h] == BRIDGE && names[cells.right(h)] >= 0) {
        int longer = 1;
        if (best >= 0) {
          scales = scales == null ? cells.scales(boundary) : scales;
          longer = Double.compare(cells.length(h, scales), cells.length(best, scales));
        }
        if (longer > 0 || (longer == 0 && Points.compare(graph.xy(), start(h), start(best)) < 0)) {
          best = h;
        }
      }
    }
    return best < 0 ? UNNAMED : names[cells.right(best)];
  }

  private int start(int halfEdge) {
    return graph.vertex(graph.node(halfEdge));
  }

  private boolean isNeeded(int bridge) {
    IntList chains = new IntList();
    labels.arrangement().forEachChain(bridge, chains::add);
    boolean spansGap = false;
    for (int i = 0; i < chains.size(); i++) {
      if (!graph.chains().isPoint(chains.get(i) >> 1)) {
        int h = graph.of(chains.get(i));
        if (sides[h] == BRIDGE && unowned[cells.left(h)]) {
          spansGap = true;
          if (names[cells.left(h)] != names[cells.right(h)]) {
            return true;
          }
        }
      }
    }
    return !spansGap && pinches(graph.nodeAt(graph.chains().along(chains.get(0), 0)));
  }

  /**
   * Across a gap of an ulp or so, the crossing rounds to the bridge's start, and closes it there.
   */
  private boolean pinches(int node) {
    return node >= 0
        && IntStream.range(graph.firstOut(node), graph.endOut(node))
                .map(cells::left)
                .filter(cell -> unowned[cell])
                .mapToLong(cell -> names[cell])
                .distinct()
                .count()
            > 1;
  }
}
