package org.exactoverlay.qgis.internal.tools;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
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
    return of(run, geometry, unprojects(run));
  }

  /** If {@code unprojected}, on the ellipsoid under a projected map. */
  static double of(Run run, Geometry geometry, boolean unprojected) {
    return geometry.isEmpty()
        ? 0
        : of(run, List.of(geometry), geometry.getDimension(), unprojected)[0];
  }

  private static double[] of(
      Run run, List<Geometry> geometries, int dimension, boolean unprojected) {
    if (unprojected && dimension > 0) {
      return new Ground(run.plugin, run.frame).sizes(geometries, dimension);
    }
    GroundMeasure measure = run.frame.measure();
    return geometries.stream().mapToDouble(geometry -> measure.of(geometry, dimension)).toArray();
  }

  /** What lies on a border between zones counts by its share, which a piece's parts have alike. */
  double[] ofRows(List<Row> rows) {
    return ofRows(rows, unprojects(run));
  }

  private double[] ofRows(List<Row> rows, boolean unprojected) {
    double[] sizes = of(run, rows.stream().map(Row::geometry).toList(), dimension, unprojected);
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

  /** What share of one of its features a row is, from 0 to 1. */
  interface Shares {
    double of(int row, int feature);
  }

  /** Of one layer's features. {@code sizes} are {@link #ofRows} of these rows. */
  Shares shares(List<Row> rows, double[] sizes, Layer layer) {
    List<Geometry> features = asRead(layer.index());
    double[] wholes = of(run, features, dimension, unprojects(run));
    BitSet far = unprojects(run) ? new BitSet() : FarFeatures.of(run, layer);
    double[] farSizes = new double[far.isEmpty() ? 0 : rows.size()];
    if (!far.isEmpty()) {
      int[] chosen = far.stream().toArray();
      double[] found =
          of(run, IntStream.of(chosen).mapToObj(features::get).toList(), dimension, true);
      for (int i = 0; i < chosen.length; i++) {
        wholes[chosen[i]] = found[i];
      }
      chosen =
          IntStream.range(0, rows.size())
              .filter(i -> rows.get(i).piece().sources(layer.index()).stream().anyMatch(far::get))
              .toArray();
      found = ofRows(IntStream.of(chosen).mapToObj(rows::get).toList(), true);
      for (int i = 0; i < chosen.length; i++) {
        farSizes[chosen[i]] = found[i];
      }
    }
    return (row, feature) -> {
      double size = far.get(feature) ? farSizes[row] : sizes[row];
      // Rounding, snapping and merged slivers can leave a piece a little larger than its feature.
      return layer.keptShare(feature) * (size >= wholes[feature] ? 1 : size / wholes[feature]);
    };
  }

  /** As the overlay read them, which is not as they came if they were repaired or overlap. */
  private List<Geometry> asRead(int layer) {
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
    return features;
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
