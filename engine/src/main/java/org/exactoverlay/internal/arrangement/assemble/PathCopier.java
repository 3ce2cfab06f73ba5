package org.exactoverlay.internal.arrangement.assemble;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Linework.Heights;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Makes geometries from one layer's own points, with their Z and M. */
public final class PathCopier {
  /** A new point on the edge that begins at a point of the linework. */
  public record Cut(int edge, double x, double y) {}

  private final PathIndex index;
  private final Linework linework;
  private final double[] xy;
  private final GeometryMaker maker;
  private final boolean interpolate;
  // Z and then M, where the layer has any.
  private final List<double[]> ordinates = new ArrayList<>();
  private final int measures;

  public PathCopier(PathIndex index, int layer, GeometryMaker maker, boolean interpolate) {
    this.index = index;
    this.maker = maker;
    this.interpolate = interpolate;
    linework = index.linework();
    xy = linework.xy();
    int from = linework.first(index.firstPath(layer));
    int to = linework.first(index.firstPath(layer + 1));
    Heights heights = linework.heights();
    if (heights != null && Heights.hasAny(heights.z(), from, to)) {
      ordinates.add(heights.z());
    }
    measures =
        heights != null && Heights.hasAny(heights.m(), from, to) && ordinates.add(heights.m())
            ? 1
            : 0;
  }

  public Point point(int path) {
    return maker.factory().createPoint(copy(linework.first(path), 1, 1));
  }

  public LineString line(int path) {
    int first = linework.first(path);
    return maker.factory().createLineString(copy(first, linework.last(path) - first + 1, 1));
  }

  /** The points from {@code first} to {@code last}, with each cut after the start of its edge. */
  public LineString line(int first, int last, List<Cut> cuts) {
    int dimension = 2 + ordinates.size();
    double[] out = new double[dimension * (last - first + 1 + cuts.size())];
    int at = 0;
    int point = first;
    for (Cut cut : cuts) {
      for (; point <= cut.edge; point++) {
        at = write(point, out, at);
      }
      out[at++] = cut.x;
      out[at++] = cut.y;
      for (double[] values : ordinates) {
        out[at++] = interpolate ? Heights.onEdge(xy, values, cut.edge, cut.x, cut.y) : Double.NaN;
      }
    }
    for (; point <= last; point++) {
      at = write(point, out, at);
    }
    return maker.factory().createLineString(maker.sequence(out, dimension, measures));
  }

  /** The valid element that has these paths, with its shells clockwise. */
  public Geometry polygons(int element, int end) {
    if (end == element + 1) {
      return maker.whole(shell(element));
    }
    Paths paths = linework.paths();
    List<Polygon> polygons = new ArrayList<>();
    for (int shell = element; shell < end; shell = paths.polygonEnd(shell)) {
      LinearRing[] holes = new LinearRing[paths.polygonEnd(shell) - shell - 1];
      for (int i = 0; i < holes.length; i++) {
        holes[i] = ring(shell + 1 + i);
      }
      polygons.add(maker.factory().createPolygon(ring(shell), holes));
    }
    return maker.collect(polygons, 2);
  }

  /** A valid shell, without its holes. */
  public Polygon shell(int path) {
    return maker.polygon(ring(path));
  }

  private LinearRing ring(int path) {
    int first = linework.first(path);
    int last = linework.last(path);
    int step = -index.insideOf(path);
    return maker.factory().createLinearRing(copy(step > 0 ? first : last, last - first + 1, step));
  }

  private CoordinateSequence copy(int first, int count, int step) {
    if (ordinates.isEmpty()) {
      return maker.sequence(xy, first, count, step);
    }
    double[] out = new double[(2 + ordinates.size()) * count];
    for (int i = 0, at = 0; i < count; i++) {
      at = write(first + step * i, out, at);
    }
    return maker.sequence(out, 2 + ordinates.size(), measures);
  }

  private int write(int point, double[] out, int start) {
    int at = start;
    out[at++] = xy[2 * point];
    out[at++] = xy[2 * point + 1];
    Heights heights = linework.heights();
    boolean known = interpolate || heights == null || !heights.interpolated()[point];
    for (int k = 0; k < ordinates.size(); k++) {
      out[at++] = known ? ordinates.get(k)[point] : Double.NaN;
    }
    return at;
  }
}
