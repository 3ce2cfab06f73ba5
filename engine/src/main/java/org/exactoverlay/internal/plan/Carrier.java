package org.exactoverlay.internal.plan;

import java.util.List;
import java.util.function.Consumer;
import org.exactoverlay.internal.assemble.PathCopier;
import org.exactoverlay.internal.assemble.RowPiece;
import org.exactoverlay.internal.assemble.Rows;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.index.BoxTree;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.locate.Cover;
import org.exactoverlay.internal.locate.Terrain;
import org.locationtech.jts.geom.Geometry;

/**
 * A layer whose features are located in the others one by one, and give their own points to their
 * pieces.
 *
 * @param others the trees of the other layers
 * @param peers the layers of the result's dimension; a piece in several takes the first one's
 *     points
 * @param lost hears of the row of each stretch that rounding left no length
 */
record Carrier(
    int layer,
    Terrain terrain,
    BoxTree[] others,
    Rows rows,
    long peers,
    PathCopier copier,
    Consumer<int[]> lost) {
  static Carrier of(int layer, long peers, Terrain terrain, Rows rows, Job job) {
    PathCopier copier =
        new PathCopier(terrain.index(), layer, rows.maker(), job.options().interpolation());
    return new Carrier(
        layer, terrain, terrain.trees(~(1L << layer)), rows, peers, copier, row -> {});
  }

  Carrier telling(Consumer<int[]> listener) {
    return new Carrier(layer, terrain, others, rows, peers, copier, listener);
  }

  /** Replaces the list's content by a feature's rows at a place. */
  void rowsAt(Cover cover, int feature, List<int[]> out) {
    rowsAt(cover.groups(), feature, out);
  }

  /** The same, where these groups cover it. */
  void rowsAt(IntList groups, int feature, List<int[]> out) {
    rows.at(groups, feature, layer, peers, out);
  }

  void collapsed(int[] row) {
    lost.accept(row);
  }

  RowPiece piece(int[] row, List<Geometry> parts, List<RowPiece.SharedPart> shared) {
    return rows.piece(row, rows.maker().collect(parts, 0), shared);
  }
}
