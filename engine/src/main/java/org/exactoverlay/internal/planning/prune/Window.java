package org.exactoverlay.internal.planning.prune;

import java.util.function.IntUnaryOperator;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkBuilder;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.rounding.NearVertices;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;

/** Thins out linework far from where the result can be, without a new coordinate. */
public final class Window {
  private static final int MAX_TESTS_PER_VERTEX = 32;
  private static final int LONG_PATH = 32;

  private Window() {}

  /**
   * Replaces each stretch that stays beyond one side of the window by a chord. Stretch and chord
   * lie in one open half-plane, so no winding number in the window changes, nor any edge that
   * reaches it.
   */
  public static Linework thin(Linework linework, Region box, Workers workers) {
    Region window = box.within(box).widen();
    return LineworkBuilder.rewrite(
        linework, workers, (path, out) -> thin(linework, path, window, out));
  }

  /** The same for one path of an index, which spares a look at most points of a long one. */
  public static void thin(PathIndex index, int path, Region window, LineworkBuilder out) {
    Linework linework = index.linework();
    if (window.covers(index.boxes(), path)) {
      out.keepAll(linework.first(path), linework.last(path));
    } else if (linework.last(path) - linework.first(path) <= LONG_PATH) {
      thin(linework, path, window, out);
    } else {
      IntList points = new IntList();
      index.outline(path, window, points);
      thin(linework.xy(), points.size(), points::get, window, out);
    }
  }

  private static void thin(Linework linework, int path, Region window, LineworkBuilder out) {
    int first = linework.first(path);
    thin(linework.xy(), linework.last(path) - first + 1, i -> first + i, window, out);
  }

  private static void thin(
      double[] xy, int count, IntUnaryOperator points, Region window, LineworkBuilder out) {
    out.keep(points.applyAsInt(0));
    // The sides that all points from the last kept one to the current are beyond.
    int here = window.sides(xy, points.applyAsInt(1));
    int common = window.sides(xy, points.applyAsInt(0)) & here;
    for (int i = 1; i < count - 1; i++) {
      int next = window.sides(xy, points.applyAsInt(i + 1));
      common &= next;
      if (common == 0) {
        out.keep(points.applyAsInt(i));
        common = here & next;
      }
      here = next;
    }
    out.keep(points.applyAsInt(count - 1));
  }

  /**
   * True only if no edge that leaves the window passes within an ulp of a vertex in it. Only those
   * edges can be bent otherwise than in the whole input: by a chord, or by a crossing that was
   * thinned away.
   */
  public static boolean isClearOfVertices(Arrangement thinned, Region window, Workers workers) {
    double[] xy = thinned.xy();
    Polylines lines = thinned.lines();
    int[] leaving = leavingEdges(xy, lines, window, workers);
    // No box of those edges reaches into the middle, which spares nearly every vertex a test.
    Region middle = new Region().setToAll();
    for (int edge : leaving) {
      middle.keepOff(window, xy, lines.from(edge), lines.to(edge));
    }
    int[] rim =
        workers.collectInts(
            leaving.length == 0 ? 0 : lines.positions(),
            4 * Workers.GRAIN,
            (from, to, out) -> {
              for (int p = from; p < to; p++) {
                if (middle.sides(xy, lines.from(p)) != 0 && window.sides(xy, lines.from(p)) == 0) {
                  out.add(lines.from(p));
                }
              }
            });
    if ((long) rim.length * leaving.length > (long) MAX_TESTS_PER_VERTEX * lines.positions()) {
      return false;
    }
    for (int edge : leaving) {
      int a = lines.from(edge);
      int b = lines.to(edge);
      for (int vertex : rim) {
        if (vertex != a && vertex != b && NearVertices.isNear(xy, a, b, vertex)) {
          return false;
        }
      }
    }
    return true;
  }

  private static int[] leavingEdges(double[] xy, Polylines lines, Region window, Workers workers) {
    return workers.collectInts(
        lines.positions(),
        4 * Workers.GRAIN,
        (chunkFrom, chunkTo, out) ->
            Ragged.forSpans(
                lines.starts(),
                chunkFrom,
                chunkTo,
                (line, from, to) -> {
                  int here = window.sides(xy, lines.from(from));
                  for (int edge = from; edge < Math.min(to, lines.last(line)); edge++) {
                    int next = window.sides(xy, lines.to(edge));
                    if ((here | next) != 0 && (here & next) == 0) {
                      out.add(edge);
                    }
                    here = next;
                  }
                }));
  }
}
