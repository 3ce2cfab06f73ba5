package org.exactoverlay.qgis.internal.tools;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.DissolvedPart;
import org.exactoverlay.LayerCleaning;
import org.exactoverlay.LayerResult;
import org.exactoverlay.Piece;
import org.exactoverlay.catalogue.GeometryOptions;
import org.exactoverlay.qgis.internal.input.Layer;
import org.exactoverlay.qgis.internal.wire.Refusal;

/** A row for each group of features, or for each part of one. */
final class Dissolving {
  private Dissolving() {}

  static void of(Run run, Reply reply) {
    Layer layer = run.layers.get(0);
    double gapWidth = run.amount(GeometryOptions.GAP_WIDTH);
    if (gapWidth > 0 && layer.dimension() < 2) {
      throw new Refusal(
          0, -1, "it has " + Layer.kind(layer.dimension()) + ", and a gap width needs polygons.");
    }
    LayerResult result =
        LayerCleaning.dissolve(layer.geometries(), layer.groups(), gapWidth, run.options);
    List<Row> rows = run.explodes() ? parts(run, result.pieces()) : Row.of(result.pieces());
    reply.rows(rows, layer.dimension());
    reply.members(rows);
    Apportioning.addUp(layer, "apportion", rows, reply);
    Apportioning.addUp(layer, "sum", rows, reply);
    reply.report(result.report());
  }

  private static List<Row> parts(Run run, List<Piece> groups) {
    Layer layer = run.layers.get(0);
    boolean weighs = !layer.numbers("apportion").isEmpty() || !layer.numbers("sum").isEmpty();
    List<Row> rows = new ArrayList<>();
    for (Piece group : groups) {
      for (DissolvedPart part :
          DissolvedPart.of(group, layer.geometries(), bit -> weighs ? Sizes.of(run, bit) : 1)) {
        rows.add(Row.ofPart(part, group));
      }
    }
    return rows;
  }
}
