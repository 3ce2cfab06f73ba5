package org.exactoverlay.geotools.internal.operations;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.LayerResult;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.StreamingOverlay;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.internal.attributes.Columns;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.run.Run;
import org.exactoverlay.geotools.internal.text.Words;

/** The operations whose rows are the engine's pieces. Each checks its fields before the work. */
public final class Overlays {
  private Overlays() {}

  public static FeatureResult overlay(Run run, LayerOperation operation) {
    String name = operation.name().toLowerCase(Locale.ROOT);
    int dimension = dimension(run, operation);
    Columns columns = new Columns(run);
    columns.addGeometry(dimension);
    boolean othersOnlyCut =
        operation == LayerOperation.CLIP || operation == LayerOperation.DIFFERENCE;
    for (int layer = 0; layer < (othersOnlyCut ? 1 : run.tables.size()); layer++) {
      List<String> fields = run.tables.get(layer).spec().fields();
      List<Columns.Column> own = columns.of(layer, fields, dimension, false);
      if (operation == LayerOperation.UPDATE) {
        columns.merge(own);
      } else {
        columns.addAll(own);
      }
    }
    PieceRows rows = new PieceRows(run, columns, dimension);
    OverlayReport report = StreamingOverlay.overlay(operation, run.geometries(), run.options, rows);
    adviseOnLines(run, operation, rows.table.isEmpty());
    return rows.finish(name, report);
  }

  /** Lines have no inside, so these operations take no notice of where they merely cross. */
  private static void adviseOnLines(Run run, LayerOperation operation, boolean noRows) {
    InputLayer first = run.first();
    for (InputLayer other : run.tables.subList(1, run.tables.size())) {
      if (other.dimension() != 1 || first.dimension() == 0) {
        continue;
      }
      boolean lines = first.dimension() == 1;
      if (lines && operation == LayerOperation.INTERSECTION) {
        (noRows ? run.warnings : run.notes)
            .add(
                "An intersection of lines has only the stretches that they share. For the points where %s and %s cross, use crossings."
                    .formatted(first.name(), other.name()));
      } else if (operation == LayerOperation.IDENTITY
          || (!lines && operation != LayerOperation.INTERSECTION)) {
        (lines ? run.notes : run.warnings)
            .add(
                "The lines of %s cut nothing where they cross the %s of %s. To cut there, use split."
                    .formatted(other.name(), Words.kind(first.dimension()), first.name()));
      }
    }
  }

  /** Refuses a layer of a lower dimension. */
  static void requireDimension(InputLayer layer, int least, String operation) {
    if (layer.dimension() < least) {
      throw new InvalidLayerException(
          "%s needs %s, and %s has %s"
              .formatted(
                  operation,
                  least == 2 ? "polygons" : "lines or polygons",
                  layer.name(),
                  Words.kind(layer.dimension())),
          null);
    }
  }

  public static FeatureResult flatten(Run run) {
    InputLayer table = run.first();
    requireDimension(table, 2, "Flatten");
    Columns columns = new Columns(run);
    columns.addGeometry(2);
    columns.add("count", Integer.class, row -> row.sources(0).size());
    columns.add(
        "ids",
        String.class,
        row -> row.sources(0).stream().map(table::id).collect(Collectors.joining(",")));
    List<String> fields = table.spec().fields();
    columns.addAll(columns.of(0, fields == null ? List.of() : fields, 2, false));
    return finish(
        run, "flatten", columns, LayerOverlay.flatten(table.geometries(), run.options), 2);
  }

  private static int dimension(Run run, LayerOperation operation) {
    int first = run.first().dimension();
    boolean needsOne =
        operation == LayerOperation.UNION
            || operation == LayerOperation.SYM_DIFFERENCE
            || operation == LayerOperation.UPDATE;
    int lowest = first;
    for (InputLayer table : run.tables) {
      lowest = Math.min(lowest, table.dimension());
    }
    if (!needsOne) {
      return operation == LayerOperation.INTERSECTION ? lowest : first;
    }
    List<InputLayer> filled =
        run.tables.stream().filter(table -> !table.extent().isNull()).toList();
    for (InputLayer table : filled) {
      InputLayer model = filled.get(0);
      if (table.dimension() != model.dimension()) {
        throw new InvalidLayerException(
            ("%s has %s and %s has %s, but a result has one kind of geometry."
                    + " Intersection, identity, clip and difference take layers of different kinds,"
                    + " and split cuts polygons by lines.")
                .formatted(
                    model.name(),
                    Words.kind(model.dimension()),
                    table.name(),
                    Words.kind(table.dimension())),
            null);
      }
    }
    return filled.isEmpty() ? first : filled.get(0).dimension();
  }

  static FeatureResult finish(
      Run run, String name, Columns columns, LayerResult result, int dimension) {
    PieceRows rows = new PieceRows(run, columns, dimension);
    return rows.finish(name, rows.addAll(result));
  }
}
