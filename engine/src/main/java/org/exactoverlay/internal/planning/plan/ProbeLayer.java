package org.exactoverlay.internal.planning.plan;

import java.util.List;
import java.util.function.Consumer;
import org.exactoverlay.internal.arrangement.assemble.PathCopier;
import org.exactoverlay.internal.arrangement.assemble.RowPiece;
import org.exactoverlay.internal.arrangement.assemble.Rows;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.locate.Cover;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.job.Job;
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
record ProbeLayer(
    int layer,
    IndexedLayers indexed,
    BoxTree[] others,
    Rows rows,
    long peers,
    PathCopier copier,
    Consumer<int[]> lost) {
  static ProbeLayer of(int layer, long peers, IndexedLayers indexed, Rows rows, Job job) {
    PathCopier copier =
        new PathCopier(indexed.index(), layer, rows.maker(), job.options().interpolation());
    return new ProbeLayer(
        layer, indexed, indexed.trees(~(1L << layer)), rows, peers, copier, row -> {});
  }

  ProbeLayer telling(Consumer<int[]> listener) {
    return new ProbeLayer(layer, indexed, others, rows, peers, copier, listener);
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
