package org.exactoverlay.qgis.internal.tools;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.exactoverlay.JoinWeights;
import org.exactoverlay.LayerJoin;
import org.exactoverlay.qgis.internal.input.Layer;
import org.exactoverlay.qgis.internal.wire.Refusal;
import org.locationtech.jts.geom.Geometry;

/** The first layer's features, with values from those of the second that overlap them. */
final class Joining {
  private final Run run;
  private final Reply reply;
  private final Layer other;
  private final JoinWeights weights;

  /** For each row, its place among the geometries that were weighed. */
  private final int[] places;

  private Joining(Run run, Reply reply) {
    this.run = run;
    this.reply = reply;
    other = run.layers.get(1);
    JoinWeights whole = weigh(run.geometries(0));
    List<Row> features = run.featureRows(whole.report(), whole::geometry);
    List<Row> rows = run.exploded(features);
    boolean parted = rows.size() > features.size();
    weights = parted ? weigh(rows.stream().map(Row::geometry).toList()) : whole;
    places =
        IntStream.range(0, rows.size())
            .map(i -> parted ? i : rows.get(i).piece().source(0))
            .toArray();
    reply.rows(rows, run.dimension(0));
    reply.report(whole.report());
  }

  static void of(Run run, Reply reply) {
    if (run.dimension(1) > run.dimension(0) && !run.layers.get(1).numbers("sum").isEmpty()) {
      throw new Refusal(
          1,
          -1,
          "cannot add up its fields: the input has %s, which hold no share of %s. Take the mean or the largest."
              .formatted(Layer.kind(run.dimension(0)), Layer.kind(run.dimension(1))));
    }
    new Joining(run, reply).addColumns();
  }

  private JoinWeights weigh(List<Geometry> features) {
    boolean sharesFarFeatures =
        !FarFeatures.of(run, run.layers.get(0)).isEmpty()
            || (!other.numbers("sum").isEmpty() && !FarFeatures.of(run, other).isEmpty());
    return Sizes.unprojects(run) || sharesFarFeatures
        ? LayerJoin.bySize(
            features, other.geometries(), part -> Sizes.of(run, part, true), run.options)
        : LayerJoin.of(features, other.geometries(), run.frame.ruler(), run.options);
  }

  private void addColumns() {
    reply.columns.with("source1", IntStream.of(places).map(weights::largest).toArray());
    add("count", weights::count);
    if (other.dimension() >= run.dimension(0)) {
      add("share", weights::share);
    }
    List<double[]> means = other.numbers("mean");
    for (int field = 0; field < means.size(); field++) {
      double[] values = means.get(field);
      add("mean" + field, place -> weights.mean(place, values));
    }
    List<double[]> sums = other.numbers("sum");
    for (int field = 0; field < sums.size(); field++) {
      double[] values = sums.get(field);
      // Reprojection may have cut a feature short, and its value is that of all of it.
      for (int feature = 0; feature < values.length; feature++) {
        values[feature] *= other.keptShare(feature);
      }
      add("sum" + field, place -> weights.sum(place, values));
    }
  }

  private void add(String name, IntToDoubleFunction value) {
    reply.columns.with(name, IntStream.of(places).mapToDouble(value).toArray());
  }
}
