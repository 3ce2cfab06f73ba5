package org.exactoverlay.internal.prune;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntUnaryOperator;
import org.exactoverlay.internal.extract.Linework;
import org.exactoverlay.internal.extract.LineworkBuilder;
import org.exactoverlay.internal.extract.Polylines;
import org.exactoverlay.internal.flat.Ragged;
import org.exactoverlay.internal.flat.Workers;
import org.exactoverlay.internal.graph.Arrangement;
import org.exactoverlay.internal.index.Region;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.rounding.NearVertices;

/** Thins out linework far from where the result can be, without a new coordinate. */
public final class Window {
  private Window() {}

  /**
   * Replaces each stretch that stays beyond one side of the window by a chord. Stretch and chord
   * lie in one open half-plane, so no winding number in the window changes, nor any edge that
   * reaches it.
   */
  public static Linework thin(Linework linework, Region box, Workers workers) {
    Region window = box.within(box).widen();
    return LineworkBuilder.rewrite(
        linework,
        workers,
        (path, out) -> {
          int first = linework.first(path);
          thin(linework.xy(), linework.last(path) - first + 1, i -> first + i, window, out);
        });
  }

  /** The same for one path, given as so many of the source's points. */
  public static void thin(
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
   * Whether no edge that leaves the window passes within an ulp of a vertex. Only those edges can
   * be bent otherwise than in the whole input: by a chord, or by a crossing that was thinned away.
   */
  public static boolean isClearOfVertices(Arrangement thinned, Region window, Job job) {
    double[] xy = thinned.xy();
    Polylines lines = thinned.lines();
    boolean[] leaving = new boolean[lines.positions()];
    Ragged.Span mark =
        (line, from, to) -> {
          int here = window.sides(xy, lines.from(from));
          for (int edge = from; edge < Math.min(to, lines.last(line)); edge++) {
            int next = window.sides(xy, lines.to(edge));
            leaving[edge] = (here | next) != 0 && (here & next) == 0;
            here = next;
          }
        };
    job.workers()
        .forRanges(
            leaving.length,
            2 * Workers.GRAIN,
            (from, to, worker) -> Ragged.forSpans(lines.starts(), from, to, mark));
    AtomicBoolean clear = new AtomicBoolean(true);
    new NearVertices(xy, lines, job)
        .forEach(
            leaving,
            (edge, vertex, tally) -> {
              if (leaving[edge]) {
                clear.set(false);
              }
            });
    return clear.get();
  }
}
