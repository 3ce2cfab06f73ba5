package org.exactoverlay.internal.plan;

import java.util.ArrayList;
import java.util.List;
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
  private interface Sorter {
    void add(int firstPath, int endPath, List<RowPiece> out);
  }

  private PathOverlay() {}

  /**
   * The pieces, in no order.
   *
   * @param carriers the layers of the result's dimension
   * @param owed by group; set for those with a piece that rounding left no length
   */
  public static List<RowPiece> pieces(
      Terrain terrain, Rows rows, long carriers, boolean[] owed, Job job) {
    List<RowPiece> pieces = new ArrayList<>();
    // Where the first carrier names every piece, the others have none of their own.
    long first = Long.lowestOneBit(carriers);
    long sources = (rows.rule().required() & first) != 0 ? first : carriers;
    for (int layer = 0; layer < terrain.index().layers(); layer++) {
      if (RowRule.has(sources, layer) && terrain.index().points(layer) > 0) {
        pieces.addAll(pieces(Carrier.of(layer, carriers, terrain, rows, owed, job), job));
      }
    }
    return pieces;
  }

  private static List<RowPiece> pieces(Carrier carrier, Job job) {
    int layer = carrier.layer();
    PathIndex index = carrier.terrain().index();
    Paths paths = index.linework().paths();
    int[] order = index.nearbyFirst(layer);
    return job.workers()
        .collect(
            order.length,
            Workers.grain(order.length, 16L * index.points(layer)),
            (from, to, out) -> {
              Tally tally = new Tally();
              Sorter sorter =
                  paths.isPoint(order[from])
                      ? new PointSorter(carrier, tally)::sort
                      : new LineCutter(carrier, tally)::cut;
              index.prefetch(order, from, to);
              for (int i = from; i < to; i++) {
                if (paths.beginsFeature(order[i])) {
                  sorter.add(order[i], paths.featureEnd(order[i]), out);
                }
              }
              job.count(tally);
            });
  }
}
