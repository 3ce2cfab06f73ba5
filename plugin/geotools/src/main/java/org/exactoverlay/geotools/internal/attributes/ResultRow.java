package org.exactoverlay.geotools.internal.attributes;

import java.util.List;
import org.exactoverlay.Piece;
import org.locationtech.jts.geom.Geometry;

/** What a result's columns are computed from: a piece, measured at most once. */
public final class ResultRow {
  private final Piece piece;
  private final Geometry geometry;
  private final Shares shares;
  private double size = Double.NaN;

  /** The geometry is the piece's own, unless the row stands for several pieces. */
  public ResultRow(Piece piece, Geometry geometry, Shares shares) {
    this.piece = piece;
    this.geometry = geometry;
    this.shares = shares;
  }

  public Geometry geometry() {
    return geometry;
  }

  public int source(int layer) {
    return piece.source(layer);
  }

  public List<Integer> sources(int layer) {
    return piece.sources(layer);
  }

  public double size() {
    if (Double.isNaN(size)) {
      size = shares.size(geometry);
    }
    return size;
  }

  public double shareOf(int layer, int feature) {
    return shares.share(geometry, size(), layer, feature);
  }
}
