package org.exactoverlay.geotools.internal.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.exactoverlay.DissolvedPart;
import org.exactoverlay.LayerCleaning;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.Piece;
import org.exactoverlay.PieceSink;
import org.exactoverlay.StreamingOverlay;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.Statistic;
import org.exactoverlay.geotools.internal.attributes.Columns;
import org.exactoverlay.geotools.internal.attributes.GroupStatistics;
import org.exactoverlay.geotools.internal.attributes.PartPiece;
import org.exactoverlay.geotools.internal.attributes.ResultRow;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.run.Run;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.operation.linemerge.LineMerger;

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
    boolean weighs =
        !layer.spec().apportioned().isEmpty()
            || statistics.stream().anyMatch(each -> each.kind() == Statistic.Kind.SUM);
    GroupRows rows = new GroupRows(run, columns, dimension, weighs);
    IntFunction<List<Object>> keys = layer.keys(by);
    if (run.gapWidth == 0) {
      return rows.finish("dissolve", groups(layer, keys, run.options, rows));
    }
    List<?> all = IntStream.range(0, layer.size()).mapToObj(keys).toList();
    return rows.finish(
        "dissolve",
        rows.addAll(LayerCleaning.dissolve(layer.geometries(), all, run.gapWidth, run.options)));
  }

  static OverlayReport groups(
      InputLayer layer, IntFunction<?> keys, OverlayOptions options, PieceSink sink) {
    Iterable<Object> inTurn =
        () -> IntStream.range(0, layer.size()).<Object>mapToObj(keys).iterator();
    return StreamingOverlay.dissolve(layer.geometries(), inTurn, options, sink);
  }

  private static final class GroupRows extends PieceRows {
    private final boolean weighs;

    GroupRows(Run run, Columns columns, int dimension, boolean weighs) {
      super(run, columns, dimension);
      this.weighs = weighs;
    }

    @Override
    public void accept(Piece piece) {
      Piece group = withLinesJoined(piece);
      if (!run.explodes) {
        super.accept(group);
        return;
      }
      List<Geometry> layer = run.first().geometries();
      Piece ordered = new PartPiece(westToEast(group.geometry()), group.sources(0));
      for (DissolvedPart part :
          DissolvedPart.of(ordered, layer, bit -> weighs ? shares().size(bit) : 1, run.options)) {
        table.add(ResultRow.of(part, group, shares()));
      }
    }

    private static Piece withLinesJoined(Piece group) {
      if (!(group.geometry() instanceof MultiLineString lines)) {
        return group;
      }
      LineMerger merger = new LineMerger();
      merger.add(lines);
      Geometry joined = lines.getFactory().buildGeometry(merger.getMergedLineStrings());
      joined.setSRID(lines.getSRID());
      return new PartPiece(joined, group.sources(0));
    }
  }
}
