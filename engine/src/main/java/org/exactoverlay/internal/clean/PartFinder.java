package org.exactoverlay.internal.clean;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.exactoverlay.DissolvedPart;
import org.exactoverlay.ExactOverlay;
import org.exactoverlay.Piece;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/**
 * Which part of a dissolved piece each polygon, edge or point of its features went into. That is
 * the nearest part, since rounding or a grid may have moved it off them.
 */
public final class PartFinder {
  private final Geometry whole;
  private final STRtree tree = new STRtree();
  private final Map<Integer, IndexedFacetDistance> edges = new HashMap<>();
  private final Map<Integer, IndexedPointInAreaLocator> interiors = new HashMap<>();

  private PartFinder(Geometry whole) {
    this.whole = whole;
    for (int part = 0; part < whole.getNumGeometries(); part++) {
      tree.insert(whole.getGeometryN(part).getEnvelopeInternal(), part);
    }
  }

  public static List<DissolvedPart> parts(
      Piece piece, List<? extends Geometry> layer, ToDoubleFunction<? super Geometry> size) {
    Geometry whole = piece.geometry();
    List<Integer> members = piece.sources(0);
    if (whole.getNumGeometries() == 1) {
      return List.of(
          new DissolvedPart(
              whole.getGeometryN(0), members, Collections.nCopies(members.size(), 1.0)));
    }
    PartFinder finder = new PartFinder(whole);
    List<DissolvedPart> parts = new ArrayList<>();
    for (int part = 0; part < whole.getNumGeometries(); part++) {
      parts.add(new DissolvedPart(whole.getGeometryN(part), new ArrayList<>(), new ArrayList<>()));
    }
    for (int feature : members) {
      Map<Integer, Double> sizes = new TreeMap<>();
      for (Geometry bit : bits(layer.get(feature), whole.getDimension())) {
        sizes.merge(finder.nearest(inside(bit)), size.applyAsDouble(bit), Double::sum);
      }
      if (sizes.isEmpty()) {
        // Its values count in the whole piece, so they must count in some part.
        sizes.put(0, 1.0);
      }
      double total = sizes.values().stream().mapToDouble(Double::doubleValue).sum();
      sizes.forEach(
          (part, own) -> {
            parts.get(part).sources().add(feature);
            parts.get(part).shares().add(total > 0 ? own / total : 1.0 / sizes.size());
          });
    }
    parts.replaceAll(
        part ->
            new DissolvedPart(
                part.geometry(), List.copyOf(part.sources()), List.copyOf(part.shares())));
    return parts;
  }

  /** Connected bits of a feature, none of which can lie in two parts. */
  private static List<Geometry> bits(@Nullable Geometry feature, int dimension) {
    List<Geometry> bits = new ArrayList<>();
    if (feature != null) {
      // An invalid polygon may be several once it is repaired.
      Geometry source = dimension == 2 ? ExactOverlay.union(feature) : feature;
      source.apply(
          (GeometryFilter)
              part -> {
                if (part instanceof LineString line && dimension == 1) {
                  for (int i = 1; i < line.getNumPoints(); i++) {
                    bits.add(
                        line.getFactory()
                            .createLineString(
                                new Coordinate[] {
                                  line.getCoordinateN(i - 1), line.getCoordinateN(i)
                                }));
                  }
                } else if (!(part instanceof GeometryCollection)
                    && !part.isEmpty()
                    && part.getDimension() == dimension) {
                  bits.add(part);
                }
              });
    }
    return bits;
  }

  private static Coordinate inside(Geometry bit) {
    return bit instanceof Polygon
        ? bit.getInteriorPoint().getCoordinate()
        : bit.getEnvelopeInternal().centre();
  }

  private int nearest(Coordinate place) {
    for (Object part : whole.getDimension() == 2 ? tree.query(new Envelope(place)) : List.of()) {
      IndexedPointInAreaLocator interior =
          interiors.computeIfAbsent(
              (Integer) part, i -> new IndexedPointInAreaLocator(whole.getGeometryN(i)));
      if (interior.locate(place) != Location.EXTERIOR) {
        return (Integer) part;
      }
    }
    Point point = whole.getFactory().createPoint(place);
    return (Integer)
        tree.nearestNeighbour(
            new Envelope(place),
            point,
            (one, other) -> {
              Integer part = (Integer) (one.getItem() instanceof Integer ? one : other).getItem();
              return edges
                  .computeIfAbsent(part, i -> new IndexedFacetDistance(whole.getGeometryN(i)))
                  .distance(point);
            });
  }
}
