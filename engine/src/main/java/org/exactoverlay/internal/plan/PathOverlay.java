package org.exactoverlay.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.exactoverlay.internal.arithmetic.Tally;
import org.exactoverlay.internal.assemble.RowPiece;
import org.exactoverlay.internal.assemble.RowRule;
import org.exactoverlay.internal.assemble.Rows;
import org.exactoverlay.internal.extract.Paths;
import org.exactoverlay.internal.flat.Workers;
import org.exactoverlay.internal.index.PathIndex;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.locate.Terrain;

/**
 * The pieces of point and line layers. They need no arrangement: each feature is located in the
 * other layers on its own, against their unrounded edges.
 */
public final class PathOverlay {
  private interface Step<T> {
    void run(int path, PointSorter points, LineCutter lines, List<T> out);
  }

  private final Terrain terrain;
  private final Rows rows;
  private final long carriers;
  private final boolean[] owed;
  private final Job job;
  private final Paths paths;

  /**
   * Prepares the work.
   *
   * @param carriers the layers of the result's dimension
   * @param owed by group; set for those with a piece that rounding left no length
   */
  public PathOverlay(Terrain terrain, Rows rows, long carriers, boolean[] owed, Job job) {
    this.terrain = terrain;
    this.rows = rows;
    this.carriers = carriers;
    this.owed = owed;
    this.job = job;
    paths = terrain.index().linework().paths();
  }

  /** The pieces, in no order. */
  public List<RowPiece> pieces() {
    return run(
        (path, points, lines, out) -> {
          if (paths.beginsFeature(path) && paths.isPoint(path)) {
            points.sort(path, paths.featureEnd(path), out);
          } else if (paths.beginsFeature(path)) {
            lines.cut(path, paths.featureEnd(path), found -> out.add(found.piece()));
          }
        });
  }

  /** What each of some paths gives to the pieces, in no order. */
  public List<PathPiece> byPath(IntPredicate wanted) {
    return run(
        (path, points, lines, out) -> {
          if (wanted.test(path) && paths.isPoint(path)) {
            List<RowPiece> found = new ArrayList<>(1);
            points.sort(path, path + 1, found);
            found.forEach(piece -> out.add(new PathPiece(piece, path, false, false)));
          } else if (wanted.test(path)) {
            lines.cut(path, path + 1, out::add);
          }
        });
  }

  private <T> List<T> run(Step<T> step) {
    List<T> pieces = new ArrayList<>();
    // Where the first carrier names every piece, the others have none of their own.
    long first = Long.lowestOneBit(carriers);
    long sources = (rows.rule().required() & first) != 0 ? first : carriers;
    for (int layer = 0; layer < terrain.index().layers(); layer++) {
      if (RowRule.has(sources, layer) && terrain.index().points(layer) > 0) {
        pieces.addAll(run(Carrier.of(layer, carriers, terrain, rows, owed, job), step));
      }
    }
    return pieces;
  }

  private <T> List<T> run(Carrier carrier, Step<T> step) {
    PathIndex index = terrain.index();
    int[] order = index.nearbyFirst(carrier.layer());
    return job.workers()
        .collect(
            order.length,
            Workers.grain(order.length, 16L * index.points(carrier.layer())),
            (from, to, out) -> {
              Tally tally = new Tally();
              PointSorter points = new PointSorter(carrier, tally);
              LineCutter lines = new LineCutter(carrier, tally);
              index.prefetch(order, from, to);
              for (int i = from; i < to; i++) {
                step.run(order[i], points, lines, out);
              }
              job.count(tally);
            });
  }
}
