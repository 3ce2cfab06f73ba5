package org.exactoverlay.internal.overlay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.exactoverlay.Omission;
import org.exactoverlay.internal.extract.Features;
import org.exactoverlay.internal.job.Job;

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
      List<Integer> lost = new ArrayList<>();
      for (int feature = features.first(layer); feature < features.first(layer + 1); feature++) {
        if (dimensions[layer] != Dimensions.EMPTY
            && isLost.test(feature)
            && Survey.dimension(features.geometry(feature)) == dimensions[layer]) {
          lost.add(feature - features.first(layer));
          job.report()
              .omit(new Omission(layer, feature - features.first(layer), Omission.Cause.VANISHED));
        }
      }
      if (!lost.isEmpty()) {
        String some =
            lost.stream()
                .limit(NAMED_IN_WARNING)
                .map(String::valueOf)
                .collect(Collectors.joining(", "));
        job.report()
            .warnOfOmissions(
                "Layer %s has %s too small or thin to leave a piece: %s %s%s"
                    .formatted(
                        layer,
                        lost.size() == 1 ? "a feature" : lost.size() + " features",
                        lost.size() == 1 ? "feature" : "features",
                        some,
                        lost.size() > NAMED_IN_WARNING ? " and others" : ""));
      }
    }
  }
}
