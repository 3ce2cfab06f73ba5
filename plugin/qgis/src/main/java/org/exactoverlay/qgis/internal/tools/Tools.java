package org.exactoverlay.qgis.internal.tools;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.Defect;
import org.exactoverlay.Finding;
import org.exactoverlay.LayerCutting;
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
  // The log shows a line for each, and slows QGIS down with thousands.
  private static final int NAMED_CUTS = 100;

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
    List<Geometry> first = run.geometries(0);
    switch (tool) {
      case TABULATE -> Tabulation.of(run, reply);
      case DISSOLVE -> Dissolving.of(run, reply);
      case JOIN -> Joining.of(run, reply);
      case CLEAN -> Cleaning.of(run, reply);
      case SPLIT -> split();
      case CROSSINGS -> pieces(LayerCutting.crossings(first, run.geometries(1), run.options), 0);
      case FLATTEN -> reply.members(pieces(LayerOverlay.flatten(first, run.options), 2));
      case CHECK -> check();
      default -> {
        if (run.layers.size() == 1) {
          selfUnion();
        } else {
          overlay(LayerOperation.valueOf(tool.name()));
        }
      }
    }
  }

  private void split() {
    List<Defect> loose = new ArrayList<>();
    pieces(
        LayerCutting.split(run.geometries(0), run.geometries(1), run.options, loose::add),
        run.dimension(0));
    for (Defect cut : loose.subList(0, Math.min(loose.size(), NAMED_CUTS))) {
      run.plugin.warn(
          1,
          cut.feature(),
          "it ends inside a polygon" + Refusal.at(cut.location()) + ", and cuts nothing there.");
    }
    if (loose.size() > NAMED_CUTS) {
      run.plugin.warn(1, -1, "the same holds for " + (loose.size() - NAMED_CUTS) + " more.");
    }
  }

  private void selfUnion() {
    if (run.dimension(0) < 2) {
      throw new Refusal(
          0,
          -1,
          "it has "
              + Layer.kind(run.dimension(0))
              + ", and the union of one layer needs polygons.");
    }
    pieces(LayerCutting.selfUnion(run.geometries(0), run.options), 2);
  }

  private void overlay(LayerOperation operation) {
    int dimension = dimension(operation);
    Apportioning.require(run, dimension);
    List<List<Geometry>> layers = run.layers.stream().map(Layer::geometries).toList();
    pieces(LayerOverlay.overlay(operation, layers, run.options), dimension);
    adviseOnLines(operation);
  }

  /** Lines have no inside, so these operations take no notice of where they merely cross. */
  private void adviseOnLines(LayerOperation operation) {
    int first = run.dimension(0);
    if (run.dimension(1) != 1 || first == 0) {
      return;
    }
    if (first == 1 && operation == LayerOperation.INTERSECTION) {
      run.plugin.warn(
          "An intersection of lines has only the stretches that they share. For the points where they cross, use Crossings.");
    } else if (operation == LayerOperation.IDENTITY
        || (first == 2 && operation != LayerOperation.INTERSECTION)) {
      run.plugin.warn(
          1, -1, "its lines cut nothing where they cross the input. To cut there, use Split.");
    }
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

  private List<Row> pieces(LayerResult result, int dimension) {
    List<Row> rows = run.exploded(Row.of(result.pieces()));
    reply.rows(rows, dimension);
    Apportioning.add(run, rows, new Sizes(run, result.report(), dimension), reply);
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
