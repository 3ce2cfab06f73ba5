package org.exactoverlay.internal.tools.overlay;

import java.util.Arrays;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.Omission;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;

/** The dimension of each layer: that of its highest geometry. */
public final class Dimensions {
  /** The dimension of a layer that holds nothing. */
  public static final int EMPTY = -1;

  private static final String[] NAMES = {"points", "lines", "polygons"};

  private Dimensions() {}

  /** By layer. Reports the features and parts that will be left out. */
  static int[] of(Features features, Job job) {
    return new Survey(features, false, job.workers()).dimensions(job);
  }

  /** A bit for each dimension that a geometry has parts of. */
  public static int mask(@Nullable Geometry geometry) {
    if (geometry instanceof GeometryCollection) {
      int mask = 0;
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        mask |= mask(geometry.getGeometryN(i));
      }
      return mask;
    }
    return geometry == null || geometry.isEmpty() ? 0 : 1 << geometry.getDimension();
  }

  /** The highest dimension in a mask, or {@link #EMPTY}. */
  public static int highest(int mask) {
    return 31 - Integer.numberOfLeadingZeros(mask);
  }

  /** That of a layer with these masks. Reports its features with no geometry, or lower parts. */
  public static int ofLayer(int layer, byte[] masks, int first, int end, Job job) {
    int all = 0;
    for (int feature = first; feature < end; feature++) {
      all |= masks[feature];
    }
    IntList lower = new IntList();
    for (int feature = first; feature < end; feature++) {
      if (masks[feature] == 0) {
        job.report().omit(new Omission(layer, feature - first, Omission.Cause.NO_GEOMETRY));
      } else if (masks[feature] != Integer.highestOneBit(all)) {
        job.report().omit(new Omission(layer, feature - first, Omission.Cause.LOWER_DIMENSION));
        lower.add(feature - first);
      }
    }
    if (!lower.isEmpty()) {
      job.report()
          .warnOfOmissions(
              ("Layer %s holds %s, so parts of a lower dimension were left out of %s of its"
                      + " features, the first being feature %s")
                  .formatted(layer, name(highest(all)), lower.size(), lower.get(0)));
    }
    return highest(all);
  }

  /** A bit for each layer of a dimension. */
  public static long layersOf(int dimension, int[] dimensions) {
    long layers = 0;
    for (int layer = 0; layer < dimensions.length; layer++) {
      layers |= dimensions[layer] == dimension ? 1L << layer : 0;
    }
    return layers;
  }

  static String name(int dimension) {
    return NAMES[dimension];
  }

  /** That of an operation's pieces. */
  public static int ofResult(LayerOperation operation, int[] dimensions) {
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
