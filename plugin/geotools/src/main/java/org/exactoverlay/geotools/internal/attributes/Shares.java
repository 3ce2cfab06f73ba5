package org.exactoverlay.geotools.internal.attributes;

import java.util.IdentityHashMap;
import java.util.List;
import org.exactoverlay.Defect;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.Piece;
import org.exactoverlay.geotools.internal.crs.Measure;
import org.exactoverlay.geotools.internal.run.Run;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;

/** How much of its feature a piece is. */
public final class Shares {
  private final Run run;
  private final OverlayReport report;
  private final int dimension;
  private final double[] @Nullable [] wholes;
  private final IdentityHashMap<Piece, Double> ownShares = new IdentityHashMap<>();
  private @Nullable Measure ellipsoid;

  public Shares(Run run, OverlayReport report, int dimension) {
    this.run = run;
    this.report = report;
    this.dimension = dimension;
    wholes = new double[run.tables.size()][];
  }

  /** The area, length or number of points. */
  public double size(Geometry geometry) {
    return run.measure().of(geometry, dimension);
  }

  /** From 0 to 1, for a part of this size. */
  double share(Geometry part, double size, int layer, int feature) {
    Double far = run.tables.get(layer).reprojected().wholes().get(feature);
    if (far != null && size > 0) {
      ellipsoid = ellipsoid == null ? Measure.onEllipsoid(run.first()) : ellipsoid;
      return Math.min(1, size / size(part) * ellipsoid.of(part, dimension) / far);
    }
    double[] sizes = wholes[layer];
    if (sizes == null) {
      sizes = measureAll(layer);
      wholes[layer] = sizes;
    }
    // Rounding, snapping and merged slivers can leave a piece a little larger than its feature.
    return size >= sizes[feature] ? 1 : size / sizes[feature];
  }

  /**
   * A feature is measured as the overlay read it. That differs from its geometry where it was
   * repaired, and where it is a collection of polygons, which may overlap.
   */
  private double[] measureAll(int layer) {
    List<Geometry> geometries = run.tables.get(layer).geometries();
    boolean[] repaired = new boolean[geometries.size()];
    for (Defect defect : report.repaired()) {
      if (defect.layer() == layer) {
        repaired[defect.feature()] = true;
      }
    }
    double[] sizes = new double[geometries.size()];
    for (int i = 0; i < sizes.length; i++) {
      run.progress.stopIfCancelled();
      Geometry geometry = geometries.get(i);
      if (dimension == 2
          && !geometry.isEmpty()
          && (repaired[i] || !(geometry instanceof Polygonal))) {
        for (Piece piece : LayerOverlay.dissolve(List.of(geometry), run.plainOptions()).pieces()) {
          sizes[i] += size(piece.geometry());
        }
      } else {
        sizes[i] = size(geometry);
      }
    }
    return sizes;
  }

  /** How much of a feature is left after reprojection, from 0 to 1. */
  public double shareLeft(int layer, int feature) {
    Geometry left = run.tables.get(layer).geometries().get(feature);
    double size = size(left);
    return size > 0 ? share(left, size, layer, feature) : 0;
  }

  /** The size of a piece, or of some of it, where what lies on a border counts by its share. */
  double size(Geometry geometry, Piece piece) {
    if (dimension == 2) {
      return size(geometry);
    } else if (geometry.getNumGeometries() == piece.geometry().getNumGeometries()) {
      return piece.measure(this::size);
    }
    return size(geometry) * ownShares.computeIfAbsent(piece, this::ownShare);
  }

  private double ownShare(Piece piece) {
    double whole = size(piece.geometry());
    return whole > 0 ? piece.measure(this::size) / whole : 1;
  }
}
