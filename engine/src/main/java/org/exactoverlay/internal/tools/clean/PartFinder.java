package org.exactoverlay.internal.tools.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.exactoverlay.DissolvedPart;
import org.exactoverlay.ExactOverlay;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkReader;
import org.exactoverlay.internal.arrangement.label.Validity;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/**
 * Which part of a dissolved piece each polygon, edge or point of its features went into. That is
 * the nearest part, since rounding or a grid may have moved it off them.
 */
public final class PartFinder {
  private static final Double WHOLE = 1.0;
  private static final int FEATURES_AT_ONCE = 256;

  private final Geometry whole;
  private final @Nullable PartIndex polygons;
  private final Map<Integer, IndexedFacetDistance> edges = new HashMap<>();
  private @Nullable STRtree tree;

  private PartFinder(Geometry whole, Workers workers) {
    this.whole = whole;
    polygons = whole.getDimension() == 2 ? new PartIndex(whole, workers) : null;
  }

  /** The layer is read on the job's threads, and sizes are taken on this one. */
  public static List<DissolvedPart> parts(
      Piece piece,
      List<? extends Geometry> layer,
      ToDoubleFunction<? super Geometry> size,
      Job job) {
    Geometry whole = piece.geometry();
    List<Integer> members = piece.sources(0);
    if (whole.getNumGeometries() == 1) {
      return List.of(
          new DissolvedPart(
              whole.getGeometryN(0), members, Collections.nCopies(members.size(), 1.0)));
    }
    PartFinder finder = new PartFinder(whole, job.workers());
    List<DissolvedPart> parts = new ArrayList<>();
    for (int part = 0; part < whole.getNumGeometries(); part++) {
      parts.add(new DissolvedPart(whole.getGeometryN(part), new ArrayList<>(), new ArrayList<>()));
    }
    int[] homes = finder.homes(members, layer, job);
    for (int i = 0; i < homes.length; i++) {
      int feature = members.get(i);
      if (homes[i] != PartIndex.NONE) {
        parts.get(homes[i]).sources().add(feature);
        parts.get(homes[i]).shares().add(WHOLE);
        continue;
      }
      job.workers().checkpoint();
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

  /** For each member: the one polygon that it plainly lies in, or {@link PartIndex#NONE}. */
  private int[] homes(List<Integer> members, List<? extends Geometry> layer, Job job) {
    int[] homes = new int[members.size()];
    Arrays.fill(homes, PartIndex.NONE);
    PartIndex index = polygons;
    if (index != null) {
      job.workers()
          .forRanges(
              homes.length,
              FEATURES_AT_ONCE,
              (from, to, worker) -> {
                List<Geometry> unsure = new ArrayList<>(Collections.nCopies(to - from, null));
                for (int i = from; i < to; i++) {
                  Geometry feature = layer.get(members.get(i));
                  if (feature instanceof Polygonal) {
                    homes[i] = index.aloneAround(Features.extent(feature));
                    boolean single = feature.getNumGeometries() == 1 && !feature.isEmpty();
                    unsure.set(i - from, homes[i] == PartIndex.NONE && single ? feature : null);
                  }
                }
                locate(unsure, index, homes, from, job.aside());
              });
    }
    return homes;
  }

  /** A valid polygon is connected, so one point inside it tells its part. */
  private static void locate(
      List<Geometry> polygons, PartIndex index, int[] homes, int from, Job job) {
    Features features = new Features(List.of(polygons));
    Linework linework = LineworkReader.read(features, only -> 0b100, job.workers());
    boolean[] invalid = Validity.judgeAll(features, linework, job).invalid();
    for (int i = 0; i < invalid.length; i++) {
      if (polygons.get(i) != null && !invalid[i]) {
        homes[from + i] = index.holding(inside(polygons.get(i).getGeometryN(0)));
      }
    }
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
    int holding = polygons == null ? PartIndex.NONE : polygons.holding(place);
    if (holding != PartIndex.NONE) {
      return holding;
    }
    if (tree == null) {
      tree = new STRtree();
      for (int part = 0; part < whole.getNumGeometries(); part++) {
        tree.insert(whole.getGeometryN(part).getEnvelopeInternal(), part);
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
