package org.exactoverlay.geotools.internal.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.exactoverlay.Defect;
import org.exactoverlay.LayerCutting;
import org.exactoverlay.LayerResult;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.internal.attributes.Columns;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.run.Run;
import org.exactoverlay.geotools.internal.text.Words;
import org.locationtech.jts.geom.Geometry;

/** The operations on where lines and borders pass. */
public final class Cuts {
  private Cuts() {}

  public static FeatureResult split(Run run) {
    run.tables.forEach(layer -> Overlays.requireDimension(layer, 1, "Split"));
    int dimension = run.first().dimension();
    Columns columns = columns(run, dimension, 1);
    List<List<Geometry>> layers = run.geometries();
    List<Defect> loose = new ArrayList<>();
    LayerResult result = LayerCutting.split(layers.get(0), layers.get(1), run.options, loose::add);
    if (!loose.isEmpty()) {
      run.warnings.add(looseEnds(run.tables.get(1), loose));
    }
    return Overlays.finish(run, "split", columns, result, dimension);
  }

  private static String looseEnds(InputLayer cuts, List<Defect> loose) {
    return "%s has %s that %s inside a polygon, and %s nothing there: %s. The first such end is at %s. A snap distance pulls on a cut that falls short."
        .formatted(
            cuts.name(),
            Words.count(loose.size(), "line"),
            loose.size() == 1 ? "ends" : "end",
            loose.size() == 1 ? "cuts" : "cut",
            loose.stream()
                .map(cut -> cuts.describe(cut.feature()))
                .collect(Collectors.joining(", ")),
            Words.place(loose.get(0).location()));
  }

  public static FeatureResult crossings(Run run) {
    run.tables.forEach(layer -> Overlays.requireDimension(layer, 1, "Crossings"));
    Columns columns = columns(run, 0, 2);
    List<List<Geometry>> layers = run.geometries();
    LayerResult result = LayerCutting.crossings(layers.get(0), layers.get(1), run.options);
    return Overlays.finish(run, "crossings", columns, result, 0);
  }

  public static FeatureResult selfUnion(Run run) {
    Overlays.requireDimension(run.first(), 2, "The union of one layer");
    Columns columns = columns(run, 2, 1);
    return Overlays.finish(
        run, "union", columns, LayerCutting.selfUnion(run.first().geometries(), run.options), 2);
  }

  /** The geometry, and the fields of the first so many layers. */
  static Columns columns(Run run, int dimension, int layers) {
    Columns columns = new Columns(run);
    columns.addGeometry(dimension);
    for (int layer = 0; layer < layers; layer++) {
      columns.addAll(columns.of(layer, run.tables.get(layer).spec().fields(), dimension, false));
    }
    return columns;
  }
}
