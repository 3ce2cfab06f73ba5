package org.exactoverlay.geotools.internal.attributes;

import java.util.Arrays;
import java.util.BitSet;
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
  /** The most sizes of one layer's features that are remembered. */
  private static final int REMEMBERED = 1 << 18;

  private final Run run;
  private final OverlayReport report;
  private final int dimension;
  private final @Nullable Wholes[] wholes;
  private @Nullable Measure ellipsoid;

  // The parts of a piece are measured one after another.
  private @Nullable Piece lastPiece;
  private double lastOwnShare;

  /** Of the report it needs only the repairs, which a streamed overlay knows before any piece. */
  public Shares(Run run, OverlayReport report, int dimension) {
    this.run = run;
    this.report = report;
    this.dimension = dimension;
    wholes = new Wholes[run.tables.size()];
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
    Wholes sizes = wholes[layer];
    if (sizes == null) {
      sizes = new Wholes(layer);
      wholes[layer] = sizes;
    }
    double whole = sizes.of(feature);
    // Rounding, snapping and merged slivers can leave a piece a little larger than its feature.
    return size >= whole ? 1 : size / whole;
  }

  /** The sizes of one layer's features, measured when they are asked for. */
  private final class Wholes {
    private final List<Geometry> geometries;
    private final BitSet repaired = new BitSet();

    // A feature has one slot, which it shares with others in a large layer.
    private final int[] features;
    private final double[] sizes;

    Wholes(int layer) {
      geometries = run.tables.get(layer).geometries();
      for (Defect defect : report.repaired()) {
        if (defect.layer() == layer) {
          repaired.set(defect.feature());
        }
      }
      features = new int[Math.min(REMEMBERED, geometries.size())];
      Arrays.fill(features, Piece.NONE);
      sizes = new double[features.length];
    }

    double of(int feature) {
      int slot = feature % features.length;
      if (features[slot] != feature) {
        sizes[slot] = measure(feature);
        features[slot] = feature;
      }
      return sizes[slot];
    }

    /**
     * A feature is measured as the overlay read it. That differs from its geometry where it was
     * repaired, and where it is a collection of polygons, which may overlap.
     */
    private double measure(int feature) {
      Geometry geometry = geometries.get(feature);
      boolean asItIs = geometry instanceof Polygonal && !repaired.get(feature);
      if (dimension < 2 || geometry.isEmpty() || asItIs) {
        return size(geometry);
      }
      double size = 0;
      for (Piece piece : LayerOverlay.dissolve(List.of(geometry), run.plainOptions()).pieces()) {
        size += size(piece.geometry());
      }
      return size;
    }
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
    return size(geometry) * ownShare(piece);
  }

  @SuppressWarnings("ReferenceEquality") // Pieces are equal by their geometries, which is slow.
  private double ownShare(Piece piece) {
    if (piece != lastPiece) {
      double whole = size(piece.geometry());
      lastOwnShare = whole > 0 ? piece.measure(this::size) / whole : 1;
      lastPiece = piece;
    }
    return lastOwnShare;
  }
}
