package org.exactoverlay.internal.planning.prune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkBuilder;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;

/** The paths of new linework: some of a source's, and rings that stand in for others. */
public final class PathList {
  private final Linework source;
  private final Paths paths = new Paths();
  // By path: the one that it is a copy of, or the complement of its place among the stand-ins.
  private final IntList origins = new IntList();
  private final List<Consumer<LineworkBuilder>> standIns = new ArrayList<>();
  private final IntList withoutHeights = new IntList();
  private long points;

  public PathList(Linework source) {
    this.source = source;
  }

  public int count() {
    return paths.count();
  }

  /** Adds some whole elements as they are. */
  public void addAll(int from, int to) {
    for (int path = from, shift = count() - from; path < to; path++) {
      add(path, source.paths().element(path) + shift);
    }
  }

  /** Adds one polygon, line or point as an element. */
  void addApart(int from, int to) {
    for (int path = from, element = count(); path < to; path++) {
      add(path, element);
    }
  }

  private void add(int path, int element) {
    Paths old = source.paths();
    paths.addRing(
        old.feature(path), old.shell(path) + (old.isRing(path) ? count() - path : 0), element);
    origins.add(path);
    points += source.last(path) - source.first(path) + 1;
  }

  /** Adds a polygon through some of the source's points, to a path's feature. */
  void addRing(int path, int[] ring) {
    addStandIn(
        path,
        ring.length,
        out -> {
          for (int point : ring) {
            out.keep(point);
          }
        });
  }

  /** The same for new points, as x and y. */
  void addRing(int path, double[] ring) {
    withoutHeights.add(count());
    addStandIn(
        path,
        ring.length / 2,
        out -> {
          for (int i = 0; i < ring.length; i += 2) {
            out.move(0, ring[i], ring[i + 1]);
          }
        });
  }

  private void addStandIn(int path, int size, Consumer<LineworkBuilder> writer) {
    paths.addRing(source.paths().feature(path), count(), count());
    origins.add(~standIns.size());
    standIns.add(writer);
    points += size;
  }

  /** Each ring's shell, from those of the source's rings. */
  public int[] shells(int[] old) {
    int[] shells = new int[count()];
    for (int path = 0; path < shells.length; path++) {
      int origin = origins.get(path);
      shells[path] = origin < 0 ? path : old[origin] + (old[origin] < 0 ? 0 : path - origin);
    }
    return shells;
  }

  /** Lines keep their repeated points, if the source has any. Called once. */
  public Linework build(Workers workers) {
    Linework linework =
        LineworkBuilder.build(
            source,
            paths,
            points,
            false,
            workers,
            (path, out) -> {
              int origin = origins.get(path);
              if (origin < 0) {
                standIns.get(~origin).accept(out);
              } else {
                out.keepAll(source.first(origin), source.last(origin));
              }
            });
    Linework.Heights heights = linework.heights();
    for (int i = 0; heights != null && i < withoutHeights.size(); i++) {
      int ring = withoutHeights.get(i);
      Arrays.fill(heights.z(), linework.first(ring), linework.last(ring) + 1, Double.NaN);
      Arrays.fill(heights.m(), linework.first(ring), linework.last(ring) + 1, Double.NaN);
    }
    return linework;
  }
}
