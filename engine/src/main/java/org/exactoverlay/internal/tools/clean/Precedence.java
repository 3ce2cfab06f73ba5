package org.exactoverlay.internal.tools.clean;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.exactoverlay.CleanRules;
import org.exactoverlay.ExactOverlay;
import org.exactoverlay.Ruler;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.job.Job;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;

/**
 * The order in which features win an overlap or a tie. But for the rule that asks for it, their
 * order in the layer counts only between equal geometries.
 */
final class Precedence {
  private final int[] ranks;
  private final boolean byBorder;

  Precedence(Features features, CleanRules rules, Job job) {
    int count = features.count();
    List<Integer> priorities = rules.priorities();
    if (rules.overlaps() == CleanRules.Overlaps.PRIORITY && priorities.size() != count) {
      throw new IllegalArgumentException(
          "There are " + priorities.size() + " priorities for " + count + " features");
    }
    double[] areas = areas(features, job);
    IntBinaryOperator larger =
        (a, b) ->
            areas[a] != areas[b] ? Double.compare(areas[b], areas[a]) : compare(features, a, b);
    IntBinaryOperator order =
        switch (rules.overlaps()) {
          case LONGEST_BORDER, LARGEST -> larger;
          case SMALLEST -> (a, b) -> larger.applyAsInt(b, a);
          case FIRST -> Integer::compare;
          case PRIORITY ->
              (a, b) -> {
                int higher = priorities.get(b).compareTo(priorities.get(a));
                return higher != 0 ? higher : larger.applyAsInt(a, b);
              };
        };
    int[] sorted = IntSort.identity(count);
    IntSort.sort(sorted, 0, count, order);
    ranks = new int[count];
    for (int rank = 0; rank < count; rank++) {
      ranks[sorted[rank]] = rank;
    }
    byBorder = rules.overlaps() == CleanRules.Overlaps.LONGEST_BORDER;
  }

  /** As the overlay reads each feature, which is not JTS's area where rings cross or overlap. */
  private static double[] areas(Features features, Job job) {
    BitSet repaired = new BitSet();
    job.report().repaired().forEach(defect -> repaired.set(defect.feature()));
    Ruler ruler = job.options().ruler();
    double[] areas = new double[features.count()];
    for (int feature = 0; feature < areas.length; feature++) {
      Geometry geometry = features.geometry(feature);
      if (geometry != null && !geometry.isEmpty()) {
        boolean plain = geometry instanceof Polygonal && !repaired.get(feature);
        Envelope box = geometry.getEnvelopeInternal();
        double y = box.getMinY() / 2 + box.getMaxY() / 2;
        double area = (plain ? geometry : ExactOverlay.union(geometry)).getArea();
        areas[feature] = area * ruler.xScale(y) * ruler.yScale(y);
      }
    }
    return areas;
  }

  private static int compare(Features features, int a, int b) {
    Geometry one = features.geometry(a);
    Geometry other = features.geometry(b);
    if (one == null || other == null) {
      return Boolean.compare(one == null, other == null);
    }
    return one.compareTo(other);
  }

  /** Whether an overlap goes by the longest border, with this order only for ties. */
  boolean isByBorder() {
    return byBorder;
  }

  boolean beats(int feature, int other) {
    return ranks[feature] < ranks[other];
  }
}
