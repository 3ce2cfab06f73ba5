package org.exactoverlay.geotools.internal.crs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.internal.crs.definition.Box;
import org.exactoverlay.internal.crs.projection.Extents;
import org.exactoverlay.internal.crs.projection.Projector;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Where on Earth a layer is: a box round each cluster of its parts. */
record Footprint(List<Box> boxes) {
  private static final int CELLS = 16;
  private static final int MAX_PLACES = 400;

  /**
   * @param unknown stands for a cluster that reaches off the map
   */
  static Footprint of(InputLayer layer, Projector projector, Box unknown) {
    Envelope extent = layer.extent();
    Map<Integer, Envelope> clusters = new TreeMap<>();
    for (Geometry geometry : layer.geometries()) {
      for (Geometry part : Paths.parts(geometry)) {
        Envelope box = part.getEnvelopeInternal();
        int column = (int) (CELLS * (box.getMinX() - extent.getMinX()) / extent.getWidth());
        int row = (int) (CELLS * (box.getMinY() - extent.getMinY()) / extent.getHeight());
        clusters
            .computeIfAbsent(row * (CELLS + 1) + column, cell -> new Envelope())
            .expandToInclude(box);
      }
    }
    return new Footprint(
        clusters.values().stream()
            .map(box -> new double[] {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()})
            .map(corners -> Extents.unproject(projector, corners).orElse(unknown))
            .distinct()
            .toList());
  }

  /** Wider by as much as a datum shift can move a point. */
  Footprint withMargin() {
    return new Footprint(boxes.stream().map(box -> box.grown(Extents.SHIFT)).toList());
  }

  Footprint and(Footprint other) {
    return new Footprint(Stream.concat(boxes.stream(), other.boxes.stream()).toList());
  }

  Footprint within(Footprint other) {
    return new Footprint(other.boxes.stream().flatMap(this::within).distinct().toList());
  }

  Stream<Box> within(Box other) {
    return boxes.stream().flatMap(box -> box.overlaps(other).stream());
  }

  boolean meets(Box other) {
    for (Box box : boxes) {
      if (box.south() <= other.north()
          && other.south() <= box.north()
          && !box.overlaps(other).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Places spread over it, away from the boxes' corners, where a layer seldom is. */
  List<double[]> places() {
    double[][] shares = {{0.5, 0.5}, {0.25, 0.25}, {0.25, 0.75}, {0.75, 0.25}, {0.75, 0.75}};
    int each = boxes.size() * shares.length > MAX_PLACES ? 1 : shares.length;
    List<double[]> places = new ArrayList<>();
    for (int i = 0; i < boxes.size(); i += 1 + boxes.size() / MAX_PLACES) {
      Box box = boxes.get(i);
      for (double[] share : Arrays.copyOf(shares, each)) {
        double longitude = box.west() + share[0] * (box.east() - box.west());
        places.add(
            new double[] {
              Box.WORLD.near(longitude), box.south() + share[1] * (box.north() - box.south())
            });
      }
    }
    return places;
  }

  /** Longitude is x. */
  Envelope extent() {
    Envelope extent = new Envelope();
    boxes.forEach(
        box ->
            extent.expandToInclude(new Envelope(box.west(), box.east(), box.south(), box.north())));
    return extent;
  }
}
