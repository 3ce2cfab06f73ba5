package org.exactoverlay.internal.tools.overlay;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.exactoverlay.Defect;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.assemble.Rows;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkReader;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.arrangement.label.Validity;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report;
import org.exactoverlay.internal.planning.plan.PolygonPlan;
import org.exactoverlay.internal.planning.plan.Reach;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** What a join needs to know of the planner and of validity. */
public final class JoinPlanning {
  private JoinPlanning() {}

  /**
   * Two polygon layers in one arrangement, with each feature a group of its own. Null where the
   * planner would do better: where most features are far apart, are small, or lie in heaps.
   */
  public static @Nullable Labels oneArrangement(Features features, Job job) {
    Grouping grouping = LabelledLayers.byFeature(features);
    RowRule rule = RowRule.of(LayerOperation.INTERSECTION, 2);
    boolean moves = Movement.isAskedFor(features, job.options());
    if (!moves
        && 2
                * points(
                    Reach.filter(
                        features, new Survey(features, true, job.workers()).boxes(), rule.needed()))
            < points(features)) {
      return null;
    }
    job.begin(Stage.EXTRACT, 0);
    Linework input = LineworkReader.read(features, layer -> 1 << 2, job.workers());
    if (!moves
        && !new PolygonPlan(
                new PathIndex(input, features, job.workers()),
                new Rows(rule, grouping, features, true),
                null,
                job)
            .isOneArrangement()) {
      return null;
    }
    return new Pipeline(features, grouping, layer -> 1 << 2, input, false, job).run();
  }

  private static long points(Features features) {
    return IntStream.range(0, features.count())
        .mapToObj(features::geometry)
        .mapToLong(geometry -> geometry == null ? 0 : geometry.getNumPoints())
        .sum();
  }

  /**
   * An intersection does not judge the features that are far from the other layer, but a join
   * returns them. This puts their defects into its report too.
   */
  public static void judgeAllOfFirstLayer(
      List<? extends Geometry> layer, int dimension, Report report, Job job) {
    if (dimension < 1 || job.options().invalidInput() == InvalidInput.FAIL) {
      return;
    }
    Features features = new Features(List.of(layer));
    Linework input = LineworkReader.read(features, only -> 1 << dimension, job.workers());
    boolean skips = job.options().invalidInput() == InvalidInput.SKIP;
    List<Defect> defects =
        new ArrayList<>(Validity.judgeAll(features, input, job.alongside()).defects());
    (skips ? report.skipped() : report.repaired())
        .stream().filter(defect -> defect.layer() > 0).forEach(defects::add);
    if (skips) {
      report.setSkipped(defects);
    } else {
      report.setRepaired(defects);
    }
  }
}
