package org.exactoverlay.qgis.internal.tools;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.exactoverlay.qgis.internal.input.Layer;
import org.exactoverlay.qgis.internal.wire.Refusal;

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

  /** Each row gets the share of each of its features' values that it has of that feature. */
  static void add(Run run, List<Row> rows, Sizes sizes, Reply reply) {
    if (run.layers.stream().anyMatch(layer -> !layer.numbers(OPTION).isEmpty())) {
      double[] own = sizes.ofRows(rows);
      for (Layer layer : run.layers) {
        if (!layer.numbers(OPTION).isEmpty()) {
          Sizes.Shares shares = sizes.shares(rows, own, layer);
          add(layer, OPTION, rows, (row, place, source) -> shares.of(row, source), reply);
        }
      }
    }
  }

  /** Each dissolved row gets the total of the features in it, or of what it holds of them. */
  static void addUp(Layer layer, String option, List<Row> rows, Reply reply) {
    add(layer, option, rows, (row, place, source) -> rows.get(row).weight(place), reply);
  }

  private interface Share {
    double of(int row, int place, int source);
  }

  /** Null where no source has a value. */
  private static void add(Layer layer, String option, List<Row> rows, Share share, Reply reply) {
    List<double[]> fields = layer.numbers(option);
    for (int field = 0; field < fields.size(); field++) {
      double[] sums = new double[rows.size()];
      for (int row = 0; row < sums.length; row++) {
        List<Integer> sources = rows.get(row).piece().sources(layer.index());
        DoubleSummaryStatistics parts = new DoubleSummaryStatistics();
        for (int place = 0; place < sources.size(); place++) {
          double value = fields.get(field)[sources.get(place)];
          if (!Double.isNaN(value)) {
            parts.accept(value * share.of(row, place, sources.get(place)));
          }
        }
        sums[row] = parts.getCount() == 0 ? Double.NaN : parts.getSum();
      }
      reply.columns.with(option + layer.index() + "." + field, sums);
    }
  }
}
