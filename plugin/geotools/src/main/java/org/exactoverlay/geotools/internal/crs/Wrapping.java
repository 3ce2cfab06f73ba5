package org.exactoverlay.geotools.internal.crs;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.LayerCrs;
import org.exactoverlay.geotools.internal.text.Words;
import org.exactoverlay.internal.crs.Separation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Finds edges in longitude and latitude that look as if they were meant to cross the antimeridian.
 * They are taken as written, the long way round.
 */
final class Wrapping {
  private Wrapping() {}

  static Optional<String> warning(InputLayer layer) {
    LayerCrs crs = layer.system();
    Envelope extent = crs == null ? new Envelope() : layer.extent();
    if (crs == null
        || extent.getWidth() <= 180
        || !Separation.couldBeDegrees(extent)
        || !crs.isUnderstood()
        || !crs.definition().isGeographic()) {
      return Optional.empty();
    }
    List<Geometry> geometries = layer.geometries();
    int[] wrapping =
        IntStream.range(0, layer.size()).filter(i -> wraps(geometries.get(i))).toArray();
    if (wrapping.length == 0) {
      return Optional.empty();
    }
    return Optional.of(
        ("%s, %s%s: an edge spans over 180 degrees of longitude. It was taken the long way round"
                + " the globe; if it is meant to cross the antimeridian, split the feature there.")
            .formatted(
                layer.name(),
                layer.describe(wrapping[0]),
                wrapping.length > 1 ? " and " + Words.number(wrapping.length - 1) + " more" : ""));
  }

  private static boolean wraps(Geometry geometry) {
    if (geometry.getEnvelopeInternal().getWidth() <= 180) {
      return false;
    }
    return Paths.parts(geometry).stream()
        .flatMap(part -> Paths.of(part).stream())
        .anyMatch(
            path ->
                IntStream.range(1, path.size()).anyMatch(i -> wraps(path.get(i - 1), path.get(i))));
  }

  /** Not the edge of a world map, nor a box that starts at it, nor an edge along a pole. */
  private static boolean wraps(Coordinate a, Coordinate b) {
    double span = Math.abs(a.x - b.x);
    boolean fromEdge = Math.max(Math.abs(a.x), Math.abs(b.x)) >= 180;
    return span > (fromEdge ? 270 : 180)
        && span < 359.99
        && Math.min(Math.abs(a.y), Math.abs(b.y)) < 89.99;
  }
}
