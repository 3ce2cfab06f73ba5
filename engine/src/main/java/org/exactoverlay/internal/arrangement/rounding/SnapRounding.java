package org.exactoverlay.internal.arrangement.rounding;

import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkBuilder;
import org.exactoverlay.internal.arrangement.extract.PointTable;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report.Count;
import org.exactoverlay.kernel.Rational;

/**
 * Hot-pixel snap rounding, with exact predicates. A pixel is hot if it holds a vertex or a true
 * crossing, and each edge becomes the path through the centres of the hot pixels that it meets. No
 * two such paths cross, and none moves by more than half a pixel in x or y. Centres are then
 * rounded to doubles as crossings are, with each link pulled taut.
 */
public final class SnapRounding {
  private final Linework linework;
  private final PixelGrid grid;
  private final Job job;
  // Column, row and centre of the pixel of each input point, and then of each crossing.
  private final double[] pixels;
  private final double[] centres;

  private SnapRounding(Linework linework, int crossings, PixelGrid grid, Job job) {
    this.linework = linework;
    this.grid = grid;
    this.job = job;
    pixels = new double[2 * (linework.points() + crossings)];
    centres = new double[pixels.length];
  }

  /** The linework on the grid; {@code found} holds its crossings. */
  public static Linework apply(Linework linework, Rounding found, PixelGrid grid, Job job) {
    SnapRounding rounding = new SnapRounding(linework, found.crossings().count(), grid, job);
    job.workers()
        .forRanges(
            rounding.pixels.length / 2,
            Workers.GRAIN / 4,
            (from, to, worker) -> rounding.locate(from, to, found));
    PointTree hot = rounding.hotPixels();
    return LineworkBuilder.rewrite(
        linework, job.workers(), (path, out) -> rounding.route(path, hot, out));
  }

  private void locate(int from, int to, Rounding found) {
    Tally tally = new Tally();
    for (int i = 2 * from; i < 2 * to; i++) {
      int beyond = i - 2 * linework.points();
      pixels[i] =
          beyond < 0
              ? grid.index(linework.xy()[i], tally)
              : grid.certainIndex(found.points()[beyond], tally);
      if (Double.isNaN(pixels[i])) {
        Rational[] exact = found.crossings().exact(beyond / 2);
        pixels[i] = grid.index(exact[beyond % 2], tally);
      }
      centres[i] = grid.centre(pixels[i]);
    }
    job.count(tally);
  }

  private PointTree hotPixels() {
    int count = pixels.length / 2;
    int[] first = PointTable.firstIndices(pixels, count, job.workers());
    int[] distinct =
        job.workers()
            .collectInts(
                count,
                4 * Workers.GRAIN,
                (from, to, out) -> {
                  for (int i = from; i < to; i++) {
                    if (first[i] == i) {
                      out.add(i);
                    }
                  }
                });
    return new PointTree(centres, distinct, job.workers());
  }

  private void route(int path, PointTree hot, LineworkBuilder out) {
    Router router = new Router(hot, out);
    int last = linework.starts()[path + 1] - 1;
    int collapsed = 0;
    for (int p = linework.starts()[path]; p < last; p++) {
      out.move(p, centres[2 * p], centres[2 * p + 1]);
      router.route(p);
      collapsed += Points.same(pixels, p, p + 1) && !Points.same(linework.xy(), p, p + 1) ? 1 : 0;
    }
    out.move(last, centres[2 * last], centres[2 * last + 1]);
    job.count(router.tally);
    job.report().add(Count.COLLAPSED_EDGES, collapsed);
  }

  private final class Router {
    private final PointTree hot;
    private final LineworkBuilder out;
    private final Tally tally = new Tally();
    private final IntList near = new IntList();
    private final IntList route = new IntList();
    private final TautPath path = new TautPath(centres, tally);

    Router(PointTree hot, LineworkBuilder out) {
      this.hot = hot;
      this.out = out;
    }

    /** Puts in the centres between those of an edge's ends. */
    void route(int edge) {
      Segment segment = Segment.at(linework.xy(), edge);
      near.truncate(0);
      // Half a pixel, and as much again for the rounding of centres.
      hot.near(segment, grid.size(), grid.size(), near, tally);
      near.retain(pixel -> isBetween(pixel, edge));
      if (near.isEmpty()) {
        return;
      }
      int[] inOrder = near.toArray();
      IntSort.sort(inOrder, 0, inOrder.length, NodedLines.along(pixels, edge, edge + 1));
      route.truncate(0);
      for (int i = 0, from = edge, passed = 0; i <= inOrder.length; i++) {
        int to = i < inOrder.length ? inOrder[i] : edge + 1;
        if (i == inOrder.length
            || grid.lineMeets(segment, pixels[2 * to], pixels[2 * to + 1], tally)) {
          link(from, to, inOrder, passed, i);
          route.add(to);
          from = to;
          passed = i + 1;
        }
      }
      for (int i = 0; i < route.size() - 1; i++) {
        out.insert(edge, centres[2 * route.get(i)], centres[2 * route.get(i) + 1]);
      }
    }

    /** Rounding the centres to doubles must not sweep a link over the pixels that it passes. */
    private void link(int from, int to, int[] inOrder, int firstPassed, int endPassed) {
      path.begin(from);
      for (int i = firstPassed; i < endPassed; i++) {
        if (NearVertices.isNear(centres, from, to, inOrder[i])) {
          path.pass(inOrder[i], TautPath.sides(Points.side(pixels, from, to, inOrder[i], tally)));
        }
      }
      path.end(to, route);
    }
  }

  /**
   * Whether a pixel is in the block from that of an edge's start to that of its end, ends aside.
   */
  private boolean isBetween(int pixel, int edge) {
    for (int axis = 0; axis < 2; axis++) {
      double index = pixels[2 * pixel + axis];
      double start = pixels[2 * edge + axis];
      double end = pixels[2 * edge + 2 + axis];
      if (index < Math.min(start, end) || index > Math.max(start, end)) {
        return false;
      }
    }
    return !Points.same(pixels, pixel, edge) && !Points.same(pixels, pixel, edge + 1);
  }
}
