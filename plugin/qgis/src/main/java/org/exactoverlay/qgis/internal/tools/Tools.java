package org.exactoverlay.qgis.internal.tools;

import java.util.List;
import org.exactoverlay.Finding;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.LayerResult;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.qgis.internal.input.Layer;
import org.exactoverlay.qgis.internal.wire.Message;
import org.exactoverlay.qgis.internal.wire.Refusal;
import org.locationtech.jts.geom.Geometry;

/** Which of the engine's calls each tool is. */
final class Tools {
  private final Run run;
  private final Reply reply;

  private Tools(Run run) {
    this.run = run;
    reply = new Reply(run);
  }

  static Message apply(Run run) {
    run.requireDimensions();
    Tools tools = new Tools(run);
    tools.apply(run.arguments.tool());
    return tools.reply.finish();
  }

  private void apply(Tool tool) {
    switch (tool) {
      case TABULATE -> Tabulation.of(run, reply);
      case DISSOLVE -> dissolve();
      case FLATTEN -> merged(LayerOverlay.flatten(run.geometries(0), run.options), false);
      case CHECK -> check();
      default -> overlay(LayerOperation.valueOf(tool.name()));
    }
  }

  private void overlay(LayerOperation operation) {
    int dimension = dimension(operation);
    Apportioning.require(run, dimension);
    List<List<Geometry>> layers = run.layers.stream().map(Layer::geometries).toList();
    pieces(LayerOverlay.overlay(operation, layers, run.options), dimension, false);
  }

  private int dimension(LayerOperation operation) {
    int first = run.dimension(0);
    int second = run.dimension(1);
    return switch (operation) {
      case INTERSECTION -> Math.min(first, second);
      case IDENTITY, DIFFERENCE, CLIP -> first;
      case UNION, SYM_DIFFERENCE, UPDATE -> {
        boolean firstIsEmpty = run.layers.get(0).extent().isNull();
        boolean secondIsEmpty = run.layers.get(1).extent().isNull();
        if (first != second && !firstIsEmpty && !secondIsEmpty) {
          throw new Refusal(
              -1,
              -1,
              ("The input has %s and the overlay has %s, but a result has one kind of geometry."
                      + " Intersection, identity, clip and difference take layers of different kinds.")
                  .formatted(Layer.kind(first), Layer.kind(second)));
        }
        yield firstIsEmpty && !secondIsEmpty ? second : first;
      }
    };
  }

  private void dissolve() {
    merged(LayerOverlay.dissolve(run.geometries(0), run.layers.get(0).groups(), run.options), true);
  }

  /** Pieces that each come from several features of the one layer. */
  private void merged(LayerResult result, boolean whole) {
    List<Row> rows = pieces(result, run.dimension(0), whole);
    reply.columns.withLists("members", rows.stream().map(row -> row.piece().sources(0)).toList());
  }

  /** {@code whole}: whether each piece holds all of its features. */
  private List<Row> pieces(LayerResult result, int dimension, boolean whole) {
    List<Row> rows = Row.of(result.pieces());
    reply.sources(rows);
    Apportioning.add(run, rows, whole ? null : new Sizes(run, result.report(), dimension), reply);
    reply.geometries(rows.stream().map(Row::geometry).toList(), dimension, true);
    reply.report(result.report());
    return rows;
  }

  private void check() {
    for (Finding finding : LayerOverlay.check(run.geometries(0), run.options)) {
      reply.issues.add(
          finding.kind().name(),
          0,
          finding.features(),
          finding.reason(),
          finding.location(),
          finding.geometry());
    }
  }
}
