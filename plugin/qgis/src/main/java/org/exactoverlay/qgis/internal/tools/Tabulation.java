package org.exactoverlay.qgis.internal.tools;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.exactoverlay.Defect;
import org.exactoverlay.InvalidFeatureException;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.LayerResult;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.qgis.internal.input.Layer;
import org.exactoverlay.qgis.internal.wire.Refusal;
import org.locationtech.jts.geom.Geometry;

/** How much of each feature of the first layer lies in each zone, or class of zones. */
final class Tabulation {
  private Tabulation() {}

  static void of(Run run, Reply reply) {
    int dimension = run.dimension(0);
    Apportioning.require(run, dimension);
    if (run.layers.get(1).isGrouped()) {
      mergeClasses(run, reply);
    }
    LayerResult result =
        LayerOverlay.overlay(
            LayerOperation.INTERSECTION,
            List.of(run.geometries(0), run.geometries(1)),
            run.options);
    List<Row> rows = run.exploded(Row.of(result.pieces()));
    Sizes sizes = new Sizes(run, result.report(), dimension);
    double[] own = sizes.ofRows(rows);
    double[] shares = new double[own.length];
    Sizes.Shares ofInput = sizes.shares(rows, own, run.layers.get(0));
    Arrays.setAll(shares, i -> ofInput.of(i, rows.get(i).piece().source(0)));
    reply.columns.with("dimension", dimension).with("size", own).with("share", shares);
    reply.sources(rows);
    Apportioning.add(run, rows, sizes, reply);
    sizes.describe(rows, reply);
    reply.report(result.report());
  }

  /** The first zone of each class takes the place of all, since they may overlap or touch. */
  private static void mergeClasses(Run run, Reply reply) {
    List<Geometry> zones = run.geometries(1);
    OverlayOptions options = run.plainOptions().withInvalidInput(run.options.invalidInput());
    LayerResult classes;
    try {
      classes = LayerOverlay.dissolve(zones, run.layers.get(1).groups(), options);
    } catch (InvalidFeatureException e) {
      throw Refusal.of(ofZones(e.defect()));
    }
    reply.issues.add(
        "repaired", classes.report().repaired().stream().map(Tabulation::ofZones).toList());
    reply.issues.add(
        "skipped", classes.report().skipped().stream().map(Tabulation::ofZones).toList());
    Collections.fill(zones, Layer.collection(List.of()));
    classes.pieces().forEach(piece -> zones.set(piece.source(0), piece.geometry()));
  }

  private static Defect ofZones(Defect defect) {
    return new Defect(1, defect.feature(), defect.reason(), defect.location());
  }
}
