package org.exactoverlay.geotools.internal.operations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.exactoverlay.DissolvedPart;
import org.exactoverlay.LayerCleaning;
import org.exactoverlay.LayerResult;
import org.exactoverlay.Piece;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.Statistic;
import org.exactoverlay.geotools.internal.attributes.Columns;
import org.exactoverlay.geotools.internal.attributes.GroupStatistics;
import org.exactoverlay.geotools.internal.attributes.ResultRow;
import org.exactoverlay.geotools.internal.attributes.Shares;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.report.Result;
import org.exactoverlay.geotools.internal.run.Run;

/** A row for each group of features, or for each part of one. */
public final class Dissolve {
  private Dissolve() {}

  public static FeatureResult of(Run run, List<String> by, List<Statistic> statistics) {
    InputLayer layer = run.first();
    int dimension = layer.dimension();
    if (run.gapWidth > 0) {
      Overlays.requireDimension(layer, 2, "A gap width");
    }
    List<String> fields = layer.spec().fields();
    if (fields != null) {
      fields = new ArrayList<>(fields);
      fields.addAll(by);
    }
    Columns columns = new Columns(run);
    columns.addGeometry(dimension);
    columns.addAll(columns.of(0, fields, dimension, true));
    statistics.forEach(statistic -> GroupStatistics.add(statistic, layer, columns));
    List<?> keys = by.isEmpty() ? Collections.nCopies(layer.size(), 0) : layer.keys(by);
    LayerResult result =
        LayerCleaning.dissolve(layer.geometries(), keys, run.gapWidth, run.options);
    if (!run.explodes) {
      return Overlays.finish(run, "dissolve", columns, result, dimension);
    }
    Shares shares = new Shares(run, result.report(), dimension);
    boolean weighs =
        !layer.spec().apportioned().isEmpty()
            || statistics.stream().anyMatch(each -> each.kind() == Statistic.Kind.SUM);
    List<ResultRow> rows = new ArrayList<>();
    for (Piece group : result.pieces()) {
      run.progress.stopIfCancelled();
      for (DissolvedPart part :
          DissolvedPart.of(group, layer.geometries(), bit -> weighs ? shares.size(bit) : 1)) {
        rows.add(ResultRow.of(part, group, shares));
      }
    }
    return Result.of(run, columns.fill("dissolve", rows), result.report());
  }
}
