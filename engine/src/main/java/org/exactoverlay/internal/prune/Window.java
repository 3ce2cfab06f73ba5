package org.exactoverlay.internal.prune;

import java.util.concurrent.atomic.AtomicBoolean;
import org.exactoverlay.internal.graph.Arrangement;
import org.exactoverlay.internal.extract.Polylines;
import org.exactoverlay.internal.flat.Ragged;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.rounding.NearVertices;
import org.exactoverlay.internal.extract.Linework;
import org.exactoverlay.internal.extract.LineworkBuilder;
import org.exactoverlay.internal.flat.Workers;
import org.locationtech.jts.geom.Envelope;

/** Thins out linework far from where the result can be, without a new coordinate. */
public final class Window {
  private Window() {}

  /**
   * Replaces each stretch that stays beyond one side of the window by a chord. Stretch and chord
   * lie in one open half-plane, so no winding number in the window changes, nor any edge that
   * reaches it.
   */
  public static Linework thin(Linework linework, Envelope box, Workers workers) {
    // One double wider, so that nothing beyond it is rounded into the box.
    Envelope window =
        new Envelope(
            Math.nextDown(box.getMinX()), Math.nextUp(box.getMaxX()),
            Math.nextDown(box.getMinY()), Math.nextUp(box.getMaxY()));
    double[] xy = linework.xy();
    return LineworkBuilder.rewrite(
        linework,
        workers,
        (path, out) -> {
          int first = linework.starts()[path];
          int last = linework.starts()[path + 1] - 1;
          out.keep(first);
          // The sides that all points from the last kept one to p are beyond.
          int here = sides(xy, first + 1, window);
          int common = sides(xy, first, window) & here;
          for (int p = first + 1; p < last; p++) {
            int next = sides(xy, p + 1, window);
            common &= next;
            if (common == 0) {
              out.keep(p);
              common = here & next;
            }
            here = next;
          }
          out.keep(last);
        });
  }

  /**
   * Whether no edge that leaves the window passes within an ulp of a vertex. Only those edges can
   * be bent otherwise than in the whole input: by a chord, or by a crossing that was thinned away.
   */
  public static boolean isClearOfVertices(Arrangement thinned, Envelope window, Job job) {
    double[] xy = thinned.xy();
    Polylines lines = thinned.lines();
    boolean[] leaving = new boolean[lines.positions()];
    Ragged.Span mark =
        (line, from, to) -> {
          int here = sides(xy, lines.from(from), window);
          for (int edge = from; edge < Math.min(to, lines.last(line)); edge++) {
            int next = sides(xy, lines.to(edge), window);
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
        .forEach(leaving, (edge, vertex, tally) -> {
 if (leaving[edge]) {
 clear.set(false);
}
});
    return clear.get();
  }

  private static int sides(double[] xy, int p, Envelope window) {
    return (xy[2 * p] < window.getMinX() ? 1 : 0)
        | (xy[2 * p] > window.getMaxX() ? 2 : 0)
        | (xy[2 * p + 1] < window.getMinY() ? 4 : 0)
        | (xy[2 * p + 1] > window.getMaxY() ? 8 : 0);
  }
}
