package org.exactoverlay.internal.overlay;

import java.util.Arrays;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.internal.extract.Features;
import org.exactoverlay.internal.job.Job;

/** The dimension of each layer: that of its highest geometry. */
final class Dimensions {
  /** The dimension of a layer that holds nothing. */
  static final int EMPTY = -1;

  private static final String[] NAMES = {"points", "lines", "polygons"};

  private Dimensions() {}

  /** By layer. Reports the features and parts that will be left out. */
  static int[] of(Features features, Job job) {
    return new Survey(features, false, job.workers()).dimensions(job);
  }

  static String name(int dimension) {
    return NAMES[dimension];
  }

  /** That of an operation's pieces. */
  static int ofResult(LayerOperation operation, int[] dimensions) {
    int[] present = Arrays.stream(dimensions).filter(d -> d != EMPTY).sorted().toArray();
    if (present.length == 0) {
      return EMPTY;
    }
    int highest = present[present.length - 1];
    return switch (operation) {
      case INTERSECTION -> present[0];
      case IDENTITY, DIFFERENCE, CLIP -> dimensions[0];
      case UNION, SYM_DIFFERENCE, UPDATE -> {
        if (present[0] != highest) {
          throw new IllegalArgumentException(
              "%s needs layers of one dimension, but one holds %s and another %s; use IDENTITY"
                  .formatted(operation, name(present[0]), name(highest)));
        }
        yield highest;
      }
    };
  }
}
