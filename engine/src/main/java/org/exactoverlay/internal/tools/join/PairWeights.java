package org.exactoverlay.internal.tools.join;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.exactoverlay.ExactOverlay;
import org.exactoverlay.JoinWeights;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.tools.overlay.LabelledLayers;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.LineString;

/** A join's overlaps, by feature of the first layer. */
final class PairWeights implements JoinWeights {
  private final Features features;
  private final int[] dimensions;
  private final Overlaps overlaps;
  private final OverlayReport report;
  private final Ragged pairs;
  private final BitSet repaired = new BitSet();
  private final BitSet skipped = new BitSet();

  PairWeights(Features features, int[] dimensions, Overlaps overlaps, OverlayReport report) {
    this.features = features;
    this.dimensions = dimensions;
    this.overlaps = overlaps;
    this.report = report;
    pairs = Ragged.groupBy(overlaps.firsts(), features.first(1));
    for (int feature = 0; feature < pairs.rows(); feature++) {
      IntSort.sort(
          pairs.items(), pairs.start(feature), pairs.end(feature), (p, q) -> other(p) - other(q));
    }
    report
        .repaired()
        .forEach(defect -> repaired.set(features.first(defect.layer()) + defect.feature()));
    report
        .skipped()
        .forEach(defect -> skipped.set(features.first(defect.layer()) + defect.feature()));
  }

  /** The parts of this dimension, with polygons valid and not overlapping. */
  static Geometry asRead(Geometry geometry, int dimension, boolean invalid) {
    if (!invalid
        && geometry.getDimension() == dimension
        && !geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      return geometry;
    }
    List<Geometry> parts = new ArrayList<>();
    (invalid && dimension == 2 ? ExactOverlay.union(geometry) : geometry)
        .apply(
            (GeometryFilter)
                part -> {
                  boolean collapsed =
                      part instanceof LineString && part.getEnvelopeInternal().getDiameter() == 0;
                  if (!(part instanceof GeometryCollection)
                      && !part.isEmpty()
                      && part.getDimension() == dimension
                      && !collapsed) {
                    parts.add(part);
                  }
                });
    Geometry whole = geometry.getFactory().buildGeometry(parts);
    whole.setSRID(geometry.getSRID());
    return dimension == 2 && !invalid && parts.size() > 1 ? ExactOverlay.union(parts) : whole;
  }

  /** In the second layer's own numbers. */
  private int other(int pair) {
    return overlaps.second(pair) - features.first(1);
  }

  @Override
  public Geometry geometry(int feature) {
    Geometry geometry = features.geometry(Objects.checkIndex(feature, pairs.rows()));
    return geometry == null || skipped.get(feature)
        ? features.model().getFactory().createGeometryCollection()
        : asRead(geometry, dimensions[0], repaired.get(feature));
  }

  @Override
  public double count(int feature) {
    if (dimensions[1] > 0) {
      return pairs.size(feature);
    }
    double count = 0;
    for (int i = pairs.start(feature); i < pairs.end(feature); i++) {
      count += Math.min(1, overlaps.amount(pairs.item(i)));
    }
    return count;
  }

  @Override
  public double share(int feature) {
    boolean covers = pairs.size(feature) > 0 && dimensions[0] <= dimensions[1];
    return covers ? ratio(overlaps.covered[feature], feature) : 0;
  }

  /** Rounding and snapping can leave a part a little larger than its feature. */
  private double ratio(double part, int feature) {
    return part >= overlaps.sizes[feature] ? 1 : part / overlaps.sizes[feature];
  }

  @Override
  public int largest(int feature) {
    int best = Piece.NONE;
    for (int i = pairs.start(feature); i < pairs.end(feature); i++) {
      if (best == Piece.NONE || overlaps.amount(pairs.item(i)) > overlaps.amount(best)) {
        best = pairs.item(i);
      }
    }
    return best == Piece.NONE ? best : other(best);
  }

  @Override
  public double mean(int feature, double[] values) {
    double weighted = 0;
    double weights = 0;
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int i = pairs.start(feature); i < pairs.end(feature); i++) {
      double value = values[other(pairs.item(i))];
      if (!Double.isNaN(value)) {
        weighted += value * overlaps.amount(pairs.item(i));
        weights += overlaps.amount(pairs.item(i));
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }
    // Kept within the values, so that equal ones come back with their own bits.
    return weights > 0
        ? Math.max(least, Math.min(greatest, weighted / weights))
        : least / 2 + greatest / 2;
  }

  @Override
  public double sum(int feature, double[] values) {
    if (dimensions[0] != LabelledLayers.EMPTY && dimensions[1] > dimensions[0]) {
      throw new IllegalStateException(
          "No share of "
              + LabelledLayers.name(dimensions[1])
              + " lies in "
              + LabelledLayers.name(dimensions[0]));
    }
    double sum = 0;
    boolean known = pairs.size(feature) == 0;
    for (int i = pairs.start(feature); i < pairs.end(feature); i++) {
      int pair = pairs.item(i);
      if (!Double.isNaN(values[other(pair)])) {
        sum += values[other(pair)] * ratio(overlaps.amount(pair), overlaps.second(pair));
        known = true;
      }
    }
    return known ? sum : Double.NaN;
  }

  @Override
  public OverlayReport report() {
    return report;
  }
}
