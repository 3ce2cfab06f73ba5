package org.exactoverlay.internal.planning.plan;

import java.util.Arrays;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.PointTable;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;

/** Some stretches of rings, copied out, with one id for equal points. */
final class Candidates {
  private final double[] xy;
  private final Polylines lines;
  private final int[] paths;
  private final Ragged copies;

  Candidates(Linework linework, Stretches stretches, Workers workers) {
    Linework copy = stretches.copy(linework, workers);
    xy = copy.xy();
    paths = new int[copy.points()];
    for (int line = 0; line < stretches.count(); line++) {
      Arrays.fill(paths, copy.first(line), copy.last(line) + 1, stretches.path(line));
    }
    lines = new Polylines(copy.starts(), PointTable.firstIndices(xy, paths.length, workers));
    copies = Ragged.groupBy(lines.vertices(), paths.length);
  }

  double[] xy() {
    return xy;
  }

  Polylines lines() {
    return lines;
  }

  /** By vertex: its positions. */
  Ragged copies() {
    return copies;
  }

  int path(int position) {
    return paths[position];
  }

  /** For two positions of one vertex. */
  boolean shareAnEdge(int position, int other) {
    for (int step = -1; step <= 1; step += 2) {
      int next = beside(position, step);
      if (next >= 0 && (next == beside(other, 1) || next == beside(other, -1))) {
        return true;
      }
    }
    return false;
  }

  /** Whether an edge at a position, which is in another edge's box, lies on that edge's line. */
  boolean runsAlong(int position, int edge, Tally tally) {
    for (int step = -1; step <= 1 && isOn(edge, lines.from(position), tally); step += 2) {
      if (beside(position, step) >= 0 && isOn(edge, beside(position, step), tally)) {
        return true;
      }
    }
    return false;
  }

  private boolean isOn(int edge, int vertex, Tally tally) {
    return Points.side(xy, lines.from(edge), lines.to(edge), vertex, tally) == 0;
  }

  /** The vertex before or after a position in its stretch, or -1. */
  private int beside(int position, int step) {
    int next = position + step;
    boolean samePath = next >= 0 && next < paths.length && paths[next] == paths[position];
    return samePath && lines.lineAt(next) == lines.lineAt(position) ? lines.from(next) : -1;
  }
}
