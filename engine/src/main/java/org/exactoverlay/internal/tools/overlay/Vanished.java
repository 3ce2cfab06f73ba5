package org.exactoverlay.internal.tools.overlay;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.exactoverlay.Omission;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.job.Job;

/** Names the features that are owed a piece and have none. */
public final class Vanished {
  private static final int NAMED_IN_WARNING = 10;

  private Vanished() {}

  /**
   * Reports them.
   *
   * @param dimensions by layer; a feature with no part of its layer's was never overlaid
   * @param isLost by feature, numbered through all layers
   */
  public static void report(Features features, int[] dimensions, IntPredicate isLost, Job job) {
    for (int layer = 0; layer < features.layers(); layer++) {
      IntList lost = new IntList();
      for (int feature = features.first(layer); feature < features.first(layer + 1); feature++) {
        if (dimensions[layer] != Dimensions.EMPTY
            && isLost.test(feature)
            && Dimensions.highest(Dimensions.mask(features.geometry(feature)))
                == dimensions[layer]) {
          lost.add(feature - features.first(layer));
        }
      }
      report(layer, lost.toArray(), job);
    }
  }

  /** Reports these features of a layer, which ascend. */
  public static void report(int layer, int[] lost, Job job) {
    for (int feature : lost) {
      job.report().omit(new Omission(layer, feature, Omission.Cause.VANISHED));
    }
    if (lost.length > 0) {
      String some =
          Arrays.stream(lost)
              .limit(NAMED_IN_WARNING)
              .mapToObj(String::valueOf)
              .collect(Collectors.joining(", "));
      job.report()
          .warnOfOmissions(
              "Layer %s has %s too small or thin to leave a piece: %s %s%s"
                  .formatted(
                      layer,
                      lost.length == 1 ? "a feature" : lost.length + " features",
                      lost.length == 1 ? "feature" : "features",
                      some,
                      lost.length > NAMED_IN_WARNING ? " and others" : ""));
    }
  }
}
