package org.exactoverlay.qgis.internal.tools;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.exactoverlay.Defect;
import org.exactoverlay.GroundMeasure;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.Piece;
import org.exactoverlay.catalogue.CrsOptions;
import org.exactoverlay.qgis.internal.input.Layer;
import org.exactoverlay.qgis.internal.placing.Ground;
import org.locationtech.jts.geom.Geometry;

/** The area, length or number of points of rows, and what share of its feature each is. */
final class Sizes {
  private static final double DISTORTED = 0.02;

  private final Run run;
  private final OverlayReport report;
  private final int dimension;
  private final Map<Integer, double[]> wholes = new HashMap<>();

  Sizes(Run run, OverlayReport report, int dimension) {
    this.run = run;
    this.report = report;
    this.dimension = dimension;
  }

  private static boolean isProjected(Run run) {
    return run.frame.isOnEarth() && !run.frame.geographic();
  }

  /** Whether sizes are to be taken on the ellipsoid, of a map that is projected. */
  static boolean unprojects(Run run) {
    return isProjected(run) && run.arguments.isOn(CrsOptions.ON_ELLIPSOID);
  }

  static double of(Run run, Geometry geometry) {
    return geometry.isEmpty() ? 0 : of(run, List.of(geometry), geometry.getDimension())[0];
  }

  private static double[] of(Run run, List<Geometry> geometries, int dimension) {
    if (unprojects(run) && dimension > 0) {
      return new Ground(run.plugin, run.frame).sizes(geometries, dimension);
    }
    GroundMeasure measure = run.frame.measure();
    return geometries.stream().mapToDouble(geometry -> measure.of(geometry, dimension)).toArray();
  }

  /** What lies on a border between zones counts by its share, which a piece's parts have alike. */
  double[] ofRows(List<Row> rows) {
    double[] sizes = of(run, rows.stream().map(Row::geometry).toList(), dimension);
    GroundMeasure onMap = run.frame.measure();
    Piece piece = null;
    double counted = 1;
    for (int i = 0; dimension < 2 && i < sizes.length; i++) {
      if (!rows.get(i).piece().equals(piece)) {
        piece = rows.get(i).piece();
        double whole = onMap.of(piece.geometry(), dimension);
        counted = whole > 0 ? piece.measure(part -> onMap.of(part, dimension)) / whole : 1;
      }
      sizes[i] *= counted;
    }
    return sizes;
  }

  /** From 0 to 1, for a part of this size. */
  double share(double size, int layer, int feature) {
    double whole = wholes.computeIfAbsent(layer, this::measureFeatures)[feature];
    // Rounding, snapping and merged slivers can leave a piece a little larger than its feature.
    return run.layers.get(layer).keptShare(feature) * (size >= whole ? 1 : size / whole);
  }

  /** As the overlay read them, which is not as they came if they were repaired or overlap. */
  private double[] measureFeatures(int layer) {
    List<Geometry> features = new ArrayList<>(run.geometries(layer));
    boolean[] repaired = new boolean[features.size()];
    for (Defect defect : report.repaired()) {
      if (defect.layer() == layer) {
        repaired[defect.feature()] = true;
      }
    }
    for (int i = 0; i < features.size(); i++) {
      Geometry feature = features.get(i);
      boolean mayOverlap = feature.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION);
      if (dimension == 2 && (repaired[i] || (mayOverlap && !feature.isEmpty()))) {
        List<Piece> pieces = LayerOverlay.dissolve(List.of(feature), run.plainOptions()).pieces();
        features.set(i, Layer.collection(pieces.stream().map(Piece::geometry).toList()));
      }
    }
    return of(run, features, dimension);
  }

  /** Says what the sizes of these rows are in, and warns if they are not the ground's. */
  void describe(List<Row> rows, Reply reply) {
    if (dimension == 0) {
      return;
    }
    String sizes = dimension == 2 ? "areas" : "lengths";
    String unit = "The " + sizes + " are in " + (dimension == 2 ? "square " : "");
    if (!run.frame.isOnEarth()) {
      run.plugin.warn(unit + "layer units, since the input has no CRS.");
      return;
    }
    boolean asProjected = isProjected(run) && !unprojects(run);
    reply.note(unit + "metres, " + (asProjected ? "as projected." : "on the ellipsoid."));
    if (asProjected) {
      List<Geometry> geometries = rows.stream().map(Row::geometry).toList();
      double error = new Ground(run.plugin, run.frame).distortion(geometries, dimension);
      if (Math.abs(error) > DISTORTED) {
        run.plugin.warn(
            "The projection makes %s up to %s%% too %s. \"Measure on the ellipsoid\" gives the true ones."
                .formatted(
                    sizes, Math.round(100 * Math.abs(error)), error > 0 ? "large" : "small"));
      }
    }
  }
}
