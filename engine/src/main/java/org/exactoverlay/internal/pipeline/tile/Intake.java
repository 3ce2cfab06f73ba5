package org.exactoverlay.internal.pipeline.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.exactoverlay.Defect;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkReader;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.label.RepairRule;
import org.exactoverlay.internal.arrangement.label.Validity;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.tools.overlay.Dimensions;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A batch of one layer's features, judged and flattened. A tile may see only part of a feature, so
 * all that depends on the whole is settled here: whether it is valid, and which holes stray.
 *
 * <p>The layer's dimension is not known yet. Features of a lower one, and their defects, count for
 * nothing once it is.
 *
 * @param features in no order; without the invalid ones, unless the job repairs them
 * @param defects with layer 0 and places in the batch, ascending
 * @param masks by place in the batch: a bit for each dimension that it has parts of
 */
public record Intake(List<FlatFeature> features, List<Defect> defects, byte[] masks) {
  /**
   * Reads a batch. {@code ids} and {@code groups} are by place in it; see {@link FlatFeature}.
   *
   * @throws org.exactoverlay.InvalidFeatureException with layer 0 and a place in the batch, for a
   *     coordinate that is not finite
   */
  public static Intake of(
      int layer,
      List<? extends @Nullable Geometry> batch,
      IntToLongFunction ids,
      IntToLongFunction groups,
      Job job) {
    Intake intake = new Intake(new ArrayList<>(), new ArrayList<>(), new byte[batch.size()]);
    IntList[] byDimension = {new IntList(), new IntList(), new IntList()};
    for (int i = 0; i < batch.size(); i++) {
      intake.masks[i] = (byte) Dimensions.mask(batch.get(i));
      if (intake.masks[i] != 0) {
        byDimension[Dimensions.highest(intake.masks[i])].add(i);
      }
    }
    Features all = new Features(List.of(batch));
    for (int dimension = 0; dimension < byDimension.length; dimension++) {
      if (!byDimension[dimension].isEmpty()) {
        intake.add(
            layer, dimension, all.only(new IntList[] {byDimension[dimension]}), ids, groups, job);
      }
    }
    intake.defects.sort(Comparator.comparingInt(Defect::feature));
    return intake;
  }

  private void add(
      int layer,
      int dimension,
      Features some,
      IntToLongFunction ids,
      IntToLongFunction groups,
      Job job) {
    Linework linework = LineworkReader.read(some, only -> 1 << dimension, true, job.workers());
    Validity.Verdict verdict = Validity.judgeAll(some, linework, job);
    defects.addAll(verdict.defects());
    boolean repairs = job.options().invalidInput() == InvalidInput.REPAIR;
    Paths paths = linework.paths();
    features.addAll(
        job.workers()
            .<FlatFeature>collect(
                paths.count(),
                Workers.grain(paths.count(), linework.points()),
                (from, to, out) -> {
                  for (int path = from; path < to; path++) {
                    int feature = paths.feature(path);
                    boolean invalid = verdict.invalid()[feature];
                    if (paths.beginsFeature(path) && (repairs || !invalid)) {
                      out.add(
                          FlatFeature.of(
                              layer,
                              ids.applyAsLong(feature),
                              groups.applyAsLong(feature),
                              dimension,
                              invalid,
                              flatten(linework, verdict.shells(), path)));
                    }
                  }
                }));
  }

  /** The paths of the feature that begins at one, with each hole after its repaired shell. */
  private static List<FlatPath> flatten(Linework linework, int[] shells, int first) {
    Paths paths = linework.paths();
    int[] order = IntStream.range(first, paths.featureEnd(first)).toArray();
    RepairRule.sort(shells, order);
    FlatPath[] flat = new FlatPath[order.length];
    Arrays.setAll(
        flat,
        i -> {
          int path = order[i];
          return new FlatPath(
              path - first,
              (paths.isRing(path) ? shells[path] : path) - first,
              paths.element(path) - first,
              PointList.of(linework, path),
              FlatPath.NO_CHORDS);
        });
    return List.of(flat);
  }
}
