package org.exactoverlay.geotools.internal.operations;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.Piece;
import org.exactoverlay.TooLargeException;
import org.exactoverlay.geotools.internal.attributes.Columns;
import org.exactoverlay.geotools.internal.crs.Distortion;
import org.exactoverlay.geotools.internal.run.Run;
import org.exactoverlay.internal.pipeline.table.WkbColumn;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A row for each feature in each zone or class. A feature's pieces come together, so only those of
 * one feature are held.
 */
final class CellRows extends PieceRows {
  final Distortion distortion = new Distortion();

  private final @Nullable IntFunction<?> classes;
  private final int dimension;
  private final Map<Object, List<Piece>> cells = new LinkedHashMap<>();
  private int feature = Piece.NONE;
  private long weight;
  private boolean needsMergedClasses;

  /**
   * @param classes by zone; null where each piece is a row
   */
  CellRows(Run run, Columns columns, @Nullable IntFunction<?> classes) {
    super(run, columns, run.first().dimension());
    this.classes = classes;
    dimension = run.first().dimension();
  }

  @Override
  public void accept(Piece piece) {
    if (classes == null) {
      add(piece, piece.geometry());
    } else if (!needsMergedClasses) {
      if (piece.source(0) != feature) {
        flush();
        feature = piece.source(0);
      }
      List<Piece> cell =
          cells.computeIfAbsent(classes.apply(piece.source(1)), key -> new ArrayList<>());
      cell.add(piece);
      needsMergedClasses = dimension < 2 && cell.size() > 1;
      weight += WkbColumn.heapWeight(piece.geometry());
      if (weight > run.options.memory()) {
        throw new TooLargeException(
            0,
            feature,
            "its pieces must be merged into classes, and do not fit in memory together");
      }
    }
  }

  /** Whether a point or line has two pieces in one class. The rows are then of no use. */
  boolean needsMergedClasses() {
    return needsMergedClasses;
  }

  /** Adds the rows of the last feature. */
  void flush() {
    if (!needsMergedClasses) {
      cells.values().forEach(cell -> add(cell.get(0), union(cell)));
    }
    cells.clear();
    weight = 0;
  }

  @Override
  void add(Piece piece, Geometry geometry) {
    distortion.add(geometry);
    super.add(piece, geometry);
  }

  /** Zones of one class may overlap. */
  private Geometry union(List<Piece> cell) {
    if (cell.size() == 1) {
      return cell.get(0).geometry();
    }
    List<Geometry> parts = cell.stream().map(Piece::geometry).toList();
    return LayerOverlay.dissolve(parts, run.plainOptions()).pieces().get(0).geometry();
  }
}
