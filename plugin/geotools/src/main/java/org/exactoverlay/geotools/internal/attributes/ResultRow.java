package org.exactoverlay.geotools.internal.attributes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.exactoverlay.DissolvedPart;
import org.exactoverlay.Piece;
import org.locationtech.jts.geom.Geometry;

/** What a result's columns are computed from: a piece, measured at most once. */
public final class ResultRow {
  private final Piece piece;
  private final Geometry geometry;
  private final Shares shares;
  private List<Double> weights = List.of();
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

  /** A row for each part of the geometry; this one if it has none. */
  public List<ResultRow> parts() {
    List<ResultRow> parts = new ArrayList<>();
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      parts.add(new ResultRow(piece, geometry.getGeometryN(i), shares));
    }
    return parts.isEmpty() ? List.of(this) : parts;
  }

  /** A part of a dissolved group, with only the features that are in it. */
  public static ResultRow of(DissolvedPart part, Piece group, Shares shares) {
    boolean orphan = part.sources().isEmpty();
    List<Integer> sources = orphan ? List.of(group.source(0)) : part.sources();
    ResultRow row = new ResultRow(new PartPiece(part.geometry(), sources), part.geometry(), shares);
    row.weights = orphan ? List.of(0.0) : part.shares();
    return row;
  }

  /** How much of one of its features a dissolved row holds. */
  double weightOf(int feature) {
    return weights.isEmpty() ? 1 : weights.get(Collections.binarySearch(sources(0), feature));
  }

  public int source(int layer) {
    return piece.source(layer);
  }

  public List<Integer> sources(int layer) {
    return piece.sources(layer);
  }

  public double size() {
    if (Double.isNaN(size)) {
      size = shares.size(geometry, piece);
    }
    return size;
  }

  public double shareOf(int layer, int feature) {
    return shares.share(geometry, size(), layer, feature);
  }
}
