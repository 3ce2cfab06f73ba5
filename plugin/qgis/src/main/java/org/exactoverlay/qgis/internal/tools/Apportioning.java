package org.exactoverlay.qgis.internal.tools;

import java.util.List;
import org.exactoverlay.qgis.internal.input.Layer;
import org.exactoverlay.qgis.internal.wire.Refusal;
import org.jspecify.annotations.Nullable;

/** Shares features' numbers out among their rows. */
final class Apportioning {
  private static final String OPTION = "apportion";

  private Apportioning() {}

  static void require(Run run, int dimension) {
    for (Layer layer : run.layers) {
      if (layer.dimension() != dimension && !layer.numbers(OPTION).isEmpty()) {
        throw new Refusal(
            layer.index(),
            -1,
            "cannot apportion its fields: the result has %s, which hold no share of %s."
                .formatted(Layer.kind(dimension), Layer.kind(layer.dimension())));
      }
    }
  }

  /** Without sizes, each row holds the whole of its features, and so gets their sum. */
  static void add(Run run, List<Row> rows, @Nullable Sizes sizes, Reply reply) {
    double[] own = {};
    for (Layer layer : run.layers) {
      List<double[]> fields = layer.numbers(OPTION);
      if (sizes != null && !fields.isEmpty() && own.length == 0) {
        own = sizes.ofRows(rows);
      }
      for (int field = 0; field < fields.size(); field++) {
        double[] sums = new double[rows.size()];
        for (int i = 0; i < sums.length; i++) {
          sums[i] = Double.NaN;
          for (int source : rows.get(i).piece().sources(layer.index())) {
            double part =
                fields.get(field)[source]
                    * (sizes == null ? 1 : sizes.share(own[i], layer.index(), source));
            sums[i] = Double.isNaN(sums[i]) ? part : sums[i] + (Double.isNaN(part) ? 0 : part);
          }
        }
        reply.columns.with(OPTION + layer.index() + "." + field, sums);
      }
    }
  }
}
