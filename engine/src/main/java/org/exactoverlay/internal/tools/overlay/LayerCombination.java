package org.exactoverlay.internal.tools.overlay;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerResult;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.assemble.RowPiece;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.assemble.Rows;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.planning.plan.Reach;
import org.jspecify.annotations.Nullable;

/** The layer operations whose pieces take one feature, or one group of them, from each layer. */
public final class LayerCombination {
  private static final int MAX_LAYERS = 63;

  private LayerCombination() {}

  public static void requireLayers(int count) {
    if (count < 2 || count > MAX_LAYERS) {
      throw new IllegalArgumentException(
          "An overlay takes from 2 to " + MAX_LAYERS + " layers, not " + count);
    }
  }

  public static LayerResult overlay(LayerOperation operation, Features features, Job job) {
    return overlay(operation, features, job, null);
  }

  /**
   * Here {@code trueRows} hears of each row that truly has a piece of which rounding left nothing,
   * and maybe of others. Features are numbered through all layers.
   */
  public static LayerResult overlay(
      LayerOperation operation, Features features, Job job, @Nullable Consumer<int[]> trueRows) {
    requireLayers(features.layers());
    RowRule rule = RowRule.of(operation, features.layers());
    int[] layerOf = new int[features.count()];
    int[] groupOf = IntSort.identity(features.count());
    for (int layer = 0; layer < features.layers(); layer++) {
      Arrays.fill(layerOf, features.first(layer), features.first(layer + 1), layer);
      if (!RowRule.has(rule.named(), layer)) {
        Arrays.fill(
            groupOf, features.first(layer), features.first(layer + 1), features.first(layer));
      }
    }
    boolean exact = !Movement.isAskedFor(features, job.options());
    // A grid, snapping and sliver merging reach further than an ulp.
    boolean prunes =
        job.takesShortCuts()
            && rule.needed() != 0
            && job.options().invalidInput() != InvalidInput.FAIL
            && exact;
    Survey survey = new Survey(features, prunes, job.workers());
    int[] dimensions = survey.dimensions(job);
    int dimension = Dimensions.ofResult(operation, dimensions);
    Features near = prunes ? Reach.filter(features, survey.boxes(), rule.needed()) : features;
    Rows rows =
        new Rows(
            rule,
            new Grouping(features.layers(), groupOf.length, layerOf, groupOf),
            features,
            exact);
    LayerRun run = new LayerRun(near, dimensions, dimension, rows, job);
    LayerResult result = finish(run, rows, job);
    if (trueRows != null) {
      run.rowsInDoubt().forEach(trueRows);
    }
    return result;
  }

  public static void requireKeys(int keys, int features) {
    if (keys != features) {
      throw new IllegalArgumentException(
          "There are " + keys + " keys for " + features + " features");
    }
  }

  public static LayerResult dissolve(Features features, List<?> keys, Job job) {
    requireKeys(keys.size(), features.count());
    Map<Object, Integer> groups = new HashMap<>();
    int[] groupOf = new int[features.count()];
    int feature = 0;
    for (Object key : keys) {
      Integer first = groups.putIfAbsent(key, feature);
      groupOf[feature] = first == null ? feature : first;
      feature++;
    }
    int[] dimensions = Dimensions.of(features, job);
    Rows rows =
        new Rows(
            RowRule.DISSOLVE,
            new Grouping(1, feature, new int[feature], groupOf),
            features,
            !Movement.isAskedFor(features, job.options()));
    return finish(new LayerRun(features, dimensions, dimensions[0], rows, job), rows, job);
  }

  private static LayerResult finish(LayerRun run, Rows rows, Job job) {
    List<RowPiece> pieces = run.pieces();
    job.begin(Stage.ASSEMBLE, 0.95);
    if (job.isReported()) {
      run.reportVanished(pieces);
    }
    return LayerPiece.result(rows.sorted(pieces, job.workers()), job);
  }
}
