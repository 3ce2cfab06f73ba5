package org.exactoverlay.geotools.internal.operations;

import java.util.Arrays;
import java.util.Objects;
import org.exactoverlay.LayerResult;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.Piece;
import org.exactoverlay.PieceSink;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.internal.attributes.Columns;
import org.exactoverlay.geotools.internal.attributes.ResultRow;
import org.exactoverlay.geotools.internal.attributes.ResultTable;
import org.exactoverlay.geotools.internal.attributes.Shares;
import org.exactoverlay.geotools.internal.report.Result;
import org.exactoverlay.geotools.internal.run.Run;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;

/** Turns pieces into a result's rows as the engine hands them over. */
class PieceRows implements PieceSink {
  final Run run;
  final ResultTable table;
  private final int dimension;
  private @Nullable Shares shares;

  PieceRows(Run run, Columns columns, int dimension) {
    this.run = run;
    this.dimension = dimension;
    table = new ResultTable(run, columns);
  }

  @Override
  public void begin(OverlayReport report) {
    shares = new Shares(run, report, dimension);
  }

  @Override
  public void accept(Piece piece) {
    add(piece, piece.geometry());
  }

  void add(Piece piece, Geometry geometry) {
    table.addParts(new ResultRow(piece, run.explodes ? westToEast(geometry) : geometry, shares()));
  }

  /** The order of a piece's polygons depends on the tiles, and that of rows must not. */
  static Geometry westToEast(Geometry geometry) {
    if (!(geometry instanceof MultiPolygon)) {
      return geometry;
    }
    Polygon[] parts = new Polygon[geometry.getNumGeometries()];
    Arrays.setAll(parts, geometry::getGeometryN);
    Arrays.sort(
        parts,
        (a, b) -> {
          int byBox = a.getEnvelopeInternal().compareTo(b.getEnvelopeInternal());
          return byBox != 0 ? byBox : a.norm().compareTo(b.norm());
        });
    return geometry.getFactory().createMultiPolygon(parts);
  }

  final Shares shares() {
    return Objects.requireNonNull(shares);
  }

  /** For the operations that give all their pieces at once. */
  final OverlayReport addAll(LayerResult result) {
    begin(result.report());
    result.pieces().forEach(this::accept);
    return result.report();
  }

  final FeatureResult finish(String name, OverlayReport report) {
    return Result.of(run, table.finish(name), report);
  }
}
