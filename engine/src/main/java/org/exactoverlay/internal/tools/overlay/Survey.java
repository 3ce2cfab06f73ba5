package org.exactoverlay.internal.tools.overlay;

import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.index.Boxes;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygonal;

/** One look at each feature, before any coordinate is copied: its dimensions, and its box. */
final class Survey {
  private final Features features;
  // By feature: a bit for each dimension that it has parts of.
  private final byte[] masks;
  private final Boxes boxes;

  Survey(Features features, boolean withBoxes, Workers workers) {
    this.features = features;
    masks = new byte[features.count()];
    boxes = new Boxes(withBoxes ? masks.length : 0);
    workers.forRanges(
        masks.length,
        Workers.GRAIN / 4,
        (from, to, worker) -> {
          for (int feature = from; feature < to; feature++) {
            features.readAhead(feature, to);
            Geometry geometry = features.geometry(feature);
            masks[feature] =
                (byte) (withBoxes ? measure(feature, geometry) : Dimensions.mask(geometry));
          }
        });
  }

  /** Sets the box, and returns the mask. A box that is not finite holds everything. */
  private int measure(int feature, @Nullable Geometry geometry) {
    boxes.clear(feature);
    if (geometry instanceof Point point && !point.isEmpty()) {
      boxes.set(feature, point.getX(), point.getX(), point.getY(), point.getY());
    } else if (geometry != null) {
      Envelope box = Features.extent(geometry);
      if (box.isNull()) {
        return 0;
      }
      boxes.set(feature, box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY());
    } else {
      return 0;
    }
    if (!Double.isFinite(
        boxes.maxX(feature) - boxes.minX(feature) + (boxes.maxY(feature) - boxes.minY(feature)))) {
      boxes.set(feature, -Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE);
    }
    return geometry instanceof Polygonal
        ? 0b100
        : geometry instanceof GeometryCollection
            ? Dimensions.mask(geometry)
            : 1 << geometry.getDimension();
  }

  /** By feature, if they were asked for. */
  Boxes boxes() {
    return boxes;
  }

  /** Each layer's dimension. Reports the features with no geometry, or with lower parts. */
  int[] dimensions(Job job) {
    int[] dimensions = new int[features.layers()];
    for (int layer = 0; layer < dimensions.length; layer++) {
      dimensions[layer] =
          Dimensions.ofLayer(layer, masks, features.first(layer), features.first(layer + 1), job);
    }
    return dimensions;
  }
}
