package org.exactoverlay.geotools.matrix;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.exactoverlay.geotools.matrix.Expectations.Rule;
import org.exactoverlay.testkit.Parts;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/** The most that snapping or a sliver limit can change the size of a row. */
final class Leeway {
  private final Cell cell;
  private final Inputs inputs;
  // A vertex moves by the distance, and an edge from it may then take in another as far off.
  private final double reach;
  private final double slivers;
  // Of points against polygons, only those that no polygon covers are snapped.
  private final Predicate<Integer> snaps;
  private final Map<List<Integer>, Double> pairs = new HashMap<>();

  Leeway(Cell cell, Rule rule) {
    this.cell = cell;
    inputs = cell.inputs();
    reach = 2 * cell.limit();
    boolean merges = cell.variant().mergesSlivers() && inputs.dimension(0) == 2;
    slivers = merges ? SliverCheck.area(cell, rule) : 0;
    boolean pointsInZones = inputs.lowestDimension() == 0 && inputs.highestDimension() == 2;
    if (cell.variant() == Variant.SNAP && pointsInZones) {
      Set<List<Integer>> loose = inputs.truth.pieces(0, Expectations.ALONE).keySet();
      snaps = feature -> loose.contains(List.of(feature));
    } else {
      snaps = feature -> true;
    }
  }

  /** For the row of these features. It is 0 where nothing may move. */
  double of(List<Integer> row) {
    if (cell.variant() != Variant.SNAP) {
      return slivers;
    }
    int moving = inputs.layers.size() - 1;
    double sum = 0;
    for (int feature : row.stream().filter(snaps).toList()) {
      boolean moves = moving == 0 || feature >= inputs.firstCount();
      for (int other : row.size() > 1 ? row : inputs.numbers(moves ? 0 : moving)) {
        sum += other == feature ? 0 : pairs.computeIfAbsent(List.of(feature, other), this::near);
      }
      Geometry own = inputs.features.get(feature);
      if (moves && own.getDimension() == dimension()) {
        sum +=
            switch (dimension()) {
              case 2 -> 2 * reach * own.getLength();
              case 1 -> 2 * reach * own.getNumPoints();
              default -> reach / inputs.site.side() * own.getNumPoints();
            };
      }
    }
    return sum;
  }

  /** Of what is measured. */
  private int dimension() {
    return switch (cell.tool()) {
      case INTERSECTION, TABULATE, JOIN -> inputs.lowestDimension();
      default -> inputs.dimension(0);
    };
  }

  /** At least as much of the first feature as is within reach of the second's edges. */
  private double near(List<Integer> pair) {
    Geometry own = inputs.features.get(pair.get(0));
    // A polygon's own envelope leaves out its stray rings.
    Envelope box = CoordinateArrays.envelope(own.getCoordinates());
    box.expandBy(reach);
    double sum = 0;
    for (LineSegment theirs : edges(inputs.features.get(pair.get(1)))) {
      if (own.getDimension() != dimension() || !box.intersects(theirs.p0, theirs.p1)) {
        continue;
      }
      if (dimension() == 2) {
        sum += 2 * reach * Math.min(theirs.getLength(), box.getDiameter());
        continue;
      }
      for (LineSegment edge : edges(own)) {
        if (edge.distance(theirs) <= reach) {
          double sine = Math.abs(Math.sin(edge.angle() - theirs.angle()));
          sum += dimension() == 0 ? 1 : Math.min(edge.getLength(), 2 * reach / sine);
        }
      }
    }
    return sum;
  }

  /** The edges of a geometry's rings and lines, and its points as edges of no length. */
  static List<LineSegment> edges(Geometry geometry) {
    List<Geometry> paths = new ArrayList<>(Parts.rings(geometry));
    paths.addAll(Parts.lines(geometry));
    paths.addAll(Parts.points(geometry));
    List<LineSegment> edges = new ArrayList<>();
    for (Geometry path : paths) {
      Coordinate[] points = path.getCoordinates();
      for (int i = Math.min(1, points.length - 1); i < points.length; i++) {
        edges.add(new LineSegment(points[Math.max(0, i - 1)], points[i]));
      }
    }
    return edges;
  }
}
