package org.exactoverlay.internal.tools.overlay;

import java.util.Collections;
import java.util.List;
import org.exactoverlay.LayerResult;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.base.job.Job;
import org.locationtech.jts.geom.Geometry;

/** A piece, with its sources by layer. */
record LayerPiece(Geometry geometry, List<List<Integer>> sourcesByLayer) implements Piece {
  /** Ends the job with these pieces. */
  static LayerResult result(List<Piece> pieces, Job job) {
    List<Piece> fixed = Collections.unmodifiableList(pieces);
    job.report().setSlivers(() -> Slivers.in(fixed.stream().map(Piece::geometry).toList()));
    return new LayerResult(fixed, job.finish());
  }

  @Override
  public List<Integer> sources(int layer) {
    return sourcesByLayer.get(layer);
  }
}
