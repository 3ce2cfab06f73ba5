package org.exactoverlay.internal.planning.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.exactoverlay.internal.arrangement.assemble.PathCopier;
import org.exactoverlay.internal.arrangement.assemble.RowPiece;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.index.Boxes;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.locate.Cover;
import org.exactoverlay.internal.arrangement.locate.LineLocator;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;
import org.locationtech.jts.geom.Geometry;

/**
 * Cuts lines where they enter and leave their pieces. A part is a stretch of the line as it came,
 * with every vertex, and a new one only at its ends and where another layer's line meets it. One
 * for each thread.
 */
final class LineCutter implements LineLocator.Listener {
  /**
   * Where the walk has stopped: at the equal points from {@code first} to {@code last}, or at a cut
   * between {@code last} and {@code first}.
   */
  private record Stop(int first, int last, double x, double y, boolean atLine) {
    boolean isCut() {
      return first > last;
    }
  }

  /** One row's parts so far, each as its first and last stop. */
  private static final class RowParts {
    final IntList ends = new IntList();
    final List<RowPiece.SharedPart> shared = new ArrayList<>();
  }

  private final ProbeLayer probe;
  private final Workers workers;
  private final Linework linework;
  private final double[] xy;
  private final Boxes pathBoxes;
  private final LineLocator locator;
  private final Region region = new Region();
  private final Boxes box = new Boxes(1);
  private final List<int[]> rows = new ArrayList<>();
  private final List<Stop> stops = new ArrayList<>();
  private final Map<int[], RowParts> pieces = new TreeMap<>(Arrays::compareUnsigned);
  private int feature;
  private int path;
  private int edge;
  // Since the last look at whether the job is cancelled.
  private int work;

  LineCutter(ProbeLayer probe, Tally tally, Workers workers) {
    this.workers = workers;
    this.probe = probe;
    linework = probe.indexed().index().linework();
    xy = linework.xy();
    pathBoxes = probe.indexed().index().boxes();
    locator = new LineLocator(probe.indexed(), probe.others(), tally);
  }

  /** Adds the pieces of the feature that has these paths. */
  void cut(int firstPath, int endPath, Consumer<PathPiece> out) {
    feature = linework.paths().feature(firstPath);
    stops.clear();
    for (path = firstPath; path < endPath; path++) {
      locator.jump();
      stops.add(atPoint(linework.first(path)));
      walk(linework.first(path), linework.last(path));
    }
    pieces.forEach(
        (row, own) -> {
          List<Geometry> parts = new ArrayList<>(own.ends.size() / 2);
          for (int i = 0; i < own.ends.size(); i += 2) {
            parts.add(line(own.ends.get(i), own.ends.get(i + 1)));
          }
          out.accept(
              new PathPiece(
                  probe.piece(row, parts, List.copyOf(own.shared)),
                  firstPath,
                  own.ends.get(0) == 0,
                  own.ends.get(own.ends.size() - 1) == stops.size() - 1));
        });
    pieces.clear();
  }

  /** Halves a stretch until no edge meets its box, or it is one segment. */
  private void walk(int from, int to) {
    if (to <= lastStop().last) {
      return;
    }
    if (to == from + 1) {
      edge = from;
      locator.walk(xy[2 * from], xy[2 * from + 1], xy[2 * to], xy[2 * to + 1], this);
    } else if (locator.isClear(boxOf(from, to))) {
      step(locator.inClearBox(xy[2 * from], xy[2 * from + 1]), atPoint(to));
    } else {
      walk(from, (from + to) >>> 1);
      walk((from + to) >>> 1, to);
    }
  }

  private Region boxOf(int from, int to) {
    if (from == linework.first(path) && to == linework.last(path)) {
      return region.setToBox(pathBoxes, path);
    }
    box.setToPoints(0, xy, from, to);
    return region.setToBox(box, 0);
  }

  @Override
  public void stretch(Cover cover, double x, double y, boolean atLine) {
    if (x == lastStop().x && y == lastStop().y) {
      probe.rowsAt(cover, feature, rows);
      rows.forEach(probe::collapsed);
    } else if (x == xy[2 * edge + 2] && y == xy[2 * edge + 3]) {
      step(cover, atPoint(edge + 1));
    } else {
      step(cover, new Stop(edge + 1, edge, x, y, atLine));
    }
  }

  private void step(Cover cover, Stop next) {
    stops.add(next);
    int to = stops.size() - 1;
    probe.rowsAt(cover, feature, rows);
    work += 1 + cover.groups().size() + rows.size();
    if (work > Workers.GRAIN) {
      work = 0;
      workers.checkpoint();
    }
    for (int[] row : rows) {
      RowParts own = pieces.computeIfAbsent(row, any -> new RowParts());
      IntList ends = own.ends;
      if (!ends.isEmpty() && ends.get(ends.size() - 1) == to - 1) {
        ends.removeLast();
      } else {
        ends.add(to - 1);
      }
      ends.add(to);
      double share = cover.share(row);
      if (share < 1) {
        own.shared.add(new RowPiece.SharedPart(line(to - 1, to), share));
      }
    }
  }

  private Stop lastStop() {
    return stops.get(stops.size() - 1);
  }

  private Stop atPoint(int point) {
    int first = point;
    while (first > linework.first(path) && Points.same(xy, first - 1, point)) {
      first--;
    }
    int last = point;
    while (last < linework.last(path) && Points.same(xy, last + 1, point)) {
      last++;
    }
    return new Stop(first, last, xy[2 * point], xy[2 * point + 1], false);
  }

  private Geometry line(int from, int to) {
    List<PathCopier.Cut> cuts = new ArrayList<>(0);
    for (int i = from; i <= to; i++) {
      Stop stop = stops.get(i);
      if (stop.isCut() && (i == from || i == to || stop.atLine)) {
        cuts.add(new PathCopier.Cut(stop.last, stop.x, stop.y));
      }
    }
    return probe.copier().line(stops.get(from).first, stops.get(to).last, cuts);
  }
}
