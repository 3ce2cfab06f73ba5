package org.exactoverlay.internal.tools.clean;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.exactoverlay.Change;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.rounding.PointTree;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.LongSort;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * Snapping within one layer. The vertices on faults gather in {@link VertexClusters}, and each
 * cluster then goes into the nearest unshared edge of every other feature that passes it.
 */
final class FaultSnapping {
  private final Features features;
  private final Job job;
  private final double distance;
  private final List<Coordinate[]> rings = new ArrayList<>();
  private final IntList featureOfPoint = new IntList();
  private final double[] xy;
  private final int[] nexts;
  private final VertexClusters clusters;
  private final IntList movedFeatures = new IntList();
  private final IntList movedTo = new IntList();
  private final List<Geometry> geometries = new ArrayList<>();

  /** Each of the faults lists x and y of vertices that may move. */
  FaultSnapping(Features features, List<double[]> faults, double distance, Job job) {
    this.features = features;
    this.job = job;
    this.distance = distance;
    IntList following = new IntList();
    for (int feature = 0; feature < features.count(); feature++) {
      for (Polygon polygon : polygons(feature)) {
        for (int i = -1; i < polygon.getNumInteriorRing(); i++) {
          addRing(
              feature,
              (i < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i)).getCoordinates(),
              following);
        }
      }
    }
    nexts = following.toArray();
    xy = new double[2 * nexts.length + faults.stream().mapToInt(points -> points.length).sum()];
    int size = 0;
    for (Coordinate[] ring : rings) {
      for (int i = 0; i + 1 < ring.length; i++) {
        xy[size++] = ring[i].x;
        xy[size++] = ring[i].y;
      }
    }
    for (double[] points : faults) {
      System.arraycopy(points, 0, xy, size, points.length);
      size += points.length;
    }
    clusters = new VertexClusters(xy, featureOfPoint, nexts, distance, job);
    rebuild(landings());
  }

  /** A view that makes each change as it is asked for, since there may be millions. */
  List<Change> changes() {
    GeometryFactory factory = features.model().getFactory();
    return new AbstractList<>() {
      @Override
      public Change get(int i) {
        Point where = factory.createPoint(Points.coordinate(xy, movedTo.get(i)));
        return new Change(Change.Kind.SNAPPED, movedFeatures.get(i), List.of(), where);
      }

      @Override
      public int size() {
        return movedTo.size();
      }
    };
  }

  List<Geometry> geometries() {
    return geometries;
  }

  private List<Polygon> polygons(int feature) {
    List<Polygon> polygons = new ArrayList<>();
    Geometry geometry = features.geometry(feature);
    if (geometry != null) {
      geometry.apply(
          (GeometryFilter)
              part -> {
                if (part instanceof Polygon polygon) {
                  polygons.add(polygon);
                }
              });
    }
    return polygons;
  }

  private void addRing(int feature, Coordinate[] ring, IntList following) {
    rings.add(ring);
    int first = following.size();
    for (int i = 1; i < ring.length; i++) {
      featureOfPoint.add(feature);
      following.add(i + 1 < ring.length ? first + i : first);
    }
  }

  /** Ascending pairs of an edge, named by its first point, and a site that goes into it. */
  private long[] landings() {
    PointTree tree = new PointTree(xy, clusters.looseTargets(), job.workers());
    long[] pairs =
        job.workers()
            .collectSorted(
                nexts.length,
                Workers.GRAIN / 8,
                (from, to, worker, out) -> {
                  IntList near = new IntList();
                  Tally tally = new Tally();
                  for (int edge = from; edge < to; edge++) {
                    if (!clusters.isShared(edge)) {
                      clusters.search(
                          tree, clusters.place(edge), clusters.place(nexts[edge]), near, tally);
                      for (int i = 0; i < near.size(); i++) {
                        if (offset(near.get(i), edge) <= distance
                            && !clusters.gathersFeature(near.get(i), featureOfPoint.get(edge))) {
                          out.add(near.get(i), edge);
                        }
                      }
                    }
                  }
                });
    // A feature's edges are consecutive, so each site's pairs come feature by feature.
    LongList landings = new LongList();
    for (int i = 0; i < pairs.length; ) {
      int site = LongList.high(pairs[i]);
      int best = LongList.low(pairs[i]);
      for (;
          i < pairs.length
              && LongList.high(pairs[i]) == site
              && featureOfPoint.get(LongList.low(pairs[i])) == featureOfPoint.get(best);
          i++) {
        best =
            offset(site, LongList.low(pairs[i])) < offset(site, best)
                ? LongList.low(pairs[i])
                : best;
      }
      landings.add(best, site);
    }
    return LongSort.distinct(new LongList[] {landings}, job.workers());
  }

  /** How far along an edge, from 0 to 1, the foot of a site is. */
  private double share(int site, int edge) {
    int a = clusters.place(edge);
    int b = clusters.place(nexts[edge]);
    double aspect = clusters.scale(site, 0) / clusters.scale(site, 1);
    double dx = (xy[2 * b] - xy[2 * a]) * aspect;
    double dy = xy[2 * b + 1] - xy[2 * a + 1];
    return ((xy[2 * site] - xy[2 * a]) * aspect * dx + (xy[2 * site + 1] - xy[2 * a + 1]) * dy)
        / (dx * dx + dy * dy);
  }

  /** The distance from a site to its foot on an edge; infinite if that is not inside. */
  private double offset(int site, int edge) {
    double t = share(site, edge);
    int a = clusters.place(edge);
    int b = clusters.place(nexts[edge]);
    double east =
        (xy[2 * a] - xy[2 * site] + t * (xy[2 * b] - xy[2 * a])) * clusters.scale(site, 0);
    double north =
        (xy[2 * a + 1] - xy[2 * site + 1] + t * (xy[2 * b + 1] - xy[2 * a + 1]))
            * clusters.scale(site, 1);
    return t > 0 && t < 1 ? Math.sqrt(east * east + north * north) : Double.POSITIVE_INFINITY;
  }

  private void rebuild(long[] landings) {
    int ring = 0;
    int point = 0;
    for (int feature = 0; feature < features.count(); feature++) {
      job.workers().checkpoint();
      int before = movedTo.size();
      List<Polygon> polygons = polygons(feature);
      for (int p = 0; p < polygons.size(); p++) {
        GeometryFactory factory = polygons.get(p).getFactory();
        LinearRing[] moved = new LinearRing[1 + polygons.get(p).getNumInteriorRing()];
        for (int i = 0; i < moved.length; i++) {
          Coordinate[] source = rings.get(ring++);
          moved[i] = factory.createLinearRing(moveRing(source, point, landings));
          point += Math.max(0, source.length - 1);
        }
        polygons.set(
            p, factory.createPolygon(moved[0], Arrays.copyOfRange(moved, 1, moved.length)));
      }
      Geometry geometry = features.geometry(feature);
      if (geometry != null && movedTo.size() > before) {
        int srid = geometry.getSRID();
        geometry = geometry.getFactory().buildGeometry(polygons);
        geometry.setSRID(srid);
      }
      geometries.add(geometry);
    }
  }

  private Coordinate[] moveRing(Coordinate[] source, int first, long[] landings) {
    List<Coordinate> ring = new ArrayList<>(source.length);
    int next = LongList.firstWithHigh(landings, first);
    for (int i = 0; i + 1 < source.length; i++) {
      int edge = first + i;
      ring.add(!clusters.moves(edge) ? source[i] : moved(source[i], clusters.place(edge), edge));
      int start = next;
      while (next < landings.length && LongList.high(landings[next]) == edge) {
        next++;
      }
      if (next > start) {
        int[] inserts = Arrays.stream(landings, start, next).mapToInt(LongList::low).toArray();
        IntSort.sort(
            inserts,
            0,
            inserts.length,
            (a, b) -> {
              int sooner = Double.compare(share(a, edge), share(b, edge));
              return sooner != 0 ? sooner : Points.compare(xy, a, b);
            });
        for (int site : inserts) {
          ring.add(moved(between(source[i], source[i + 1], share(site, edge)), site, edge));
        }
      }
    }
    if (!ring.isEmpty()) {
      ring.add(ring.get(0).copy());
    }
    return ring.toArray(new Coordinate[0]);
  }

  /** Only its Z and M matter. */
  private Coordinate between(Coordinate a, Coordinate b, double share) {
    double t = job.options().interpolation() ? share : Double.NaN;
    Coordinate point = a.copy();
    if (!Double.isNaN(a.getZ())) {
      point.setZ(a.getZ() + t * (b.getZ() - a.getZ()));
    }
    if (!Double.isNaN(a.getM())) {
      point.setM(a.getM() + t * (b.getM() - a.getM()));
    }
    return point;
  }

  private Coordinate moved(Coordinate source, int site, int point) {
    Coordinate moved = source.copy();
    moved.setX(xy[2 * site]);
    moved.setY(xy[2 * site + 1]);
    movedFeatures.add(featureOfPoint.get(point));
    movedTo.add(site);
    return moved;
  }
}
