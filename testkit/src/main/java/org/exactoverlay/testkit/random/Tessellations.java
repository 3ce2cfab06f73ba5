package org.exactoverlay.testkit.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** Polygons that tile the unit square. */
final class Tessellations {
  /** A corner of the lattice of cells. */
  private record Node(int i, int j) {}

  private final int cells;
  private final int detail;
  private final long seed;

  Tessellations(int count, int detail, long seed) {
    cells = (int) Math.max(1, Math.round(Math.sqrt(count)));
    this.detail = detail;
    this.seed = seed;
  }

  List<Geometry> coverage() {
    List<Geometry> layer = new ArrayList<>();
    for (int cell = 0; cell < cells * cells; cell++) {
      if (cell % 11 != 9) {
        layer.add(cell(cell % cells, cell / cells, this::windingSide));
      }
    }
    return layer;
  }

  List<Geometry> staircase() {
    List<Geometry> layer = new ArrayList<>();
    for (int j = 0; j < cells; j++) {
      for (int i = 0; i < cells; i++) {
        boolean paired = i % 3 == j % 3 && i % 3 < 2;
        Polygon own = cell(i, j, this::steppedSide);
        if (paired && i % 3 == 0 && Math.max(i, j) + 1 < cells) {
          Polygon[] both = {own, cell(i + 1, j + 1, this::steppedSide)};
          layer.add(Pen.FACTORY.createMultiPolygon(both));
        } else if (!paired || i % 3 == 0) {
          layer.add(own);
        }
      }
    }
    return layer;
  }

  List<Geometry> bricks() {
    SplittableRandom random = new SplittableRandom(seed);
    List<Geometry> layer = new ArrayList<>();
    for (int row = 0; row < cells; row++) {
      double from = 0;
      for (int i = 1; i <= cells; i++) {
        double to = i == cells ? 1 : (i + random.nextDouble(-0.4, 0.4)) / cells;
        layer.add(
            Scatter.polygon(
                List.of(
                    onJoint(row, cells, from),
                    onJoint(row, cells, to),
                    onJoint(row + 1, cells, to),
                    onJoint(row + 1, cells, from))));
        from = to;
      }
    }
    return layer;
  }

  /** A point of the line beneath a row of bricks. Every third is level, so its T's are exact. */
  static Coordinate onJoint(int row, int rows, double x) {
    double slope = row % 3 == 0 ? 0 : 0.7;
    return new Coordinate(x, (row + slope * (x - 0.5)) / rows);
  }

  /** Each side is drawn eastwards or northwards, so that both of its cells get the same bits. */
  private static Polygon cell(int i, int j, BiFunction<Node, Node, List<Coordinate>> side) {
    Node[] corners = {
      new Node(i, j), new Node(i + 1, j), new Node(i + 1, j + 1), new Node(i, j + 1)
    };
    List<Coordinate> ring = new ArrayList<>();
    for (int k = 0; k < corners.length; k++) {
      Node next = corners[(k + 1) % corners.length];
      List<Coordinate> path = k < 2 ? side.apply(corners[k], next) : side.apply(next, corners[k]);
      if (k >= 2) {
        Collections.reverse(path);
      }
      ring.addAll(path.subList(0, path.size() - 1));
    }
    return Scatter.polygon(ring);
  }

  private List<Coordinate> windingSide(Node from, Node to) {
    Coordinate start = corner(from);
    Coordinate end = corner(to);
    SplittableRandom random = dice(from, to.i);
    int edges = detail / 4;
    List<Coordinate> path = new ArrayList<>(List.of(start));
    for (int k = 1; k < edges; k++) {
      Coordinate point = Pen.along(start, end, (double) k / edges);
      double swing = random.nextInt(2) * random.nextDouble(-0.2, 0.2) / edges / cells;
      point.x += swing * (to.j - from.j);
      point.y += swing * (to.i - from.i);
      path.add(point);
    }
    path.add(end);
    return path;
  }

  /** On the lattice, where all seeds put it, where they nearly do, or in a place of its own. */
  private Coordinate corner(Node node) {
    SplittableRandom common = dice(node, -1);
    SplittableRandom own = dice(node, seed);
    int sort = common.nextInt(5);
    SplittableRandom source = sort == 4 ? own : common;
    double jitter = sort < 2 ? 0 : 0.2;
    double drift = sort == 3 ? Math.min(Kind.DRIFT / 2, 0.01 / cells) : 0;
    return new Coordinate(
        (node.i + jitter * source.nextDouble(-1, 1)) / cells + drift * own.nextDouble(-1, 1),
        (node.j + jitter * source.nextDouble(-1, 1)) / cells + drift * own.nextDouble(-1, 1));
  }

  /** It keeps to the lattice for two pixels at each end, and is at most one off between. */
  private List<Coordinate> steppedSide(Node from, Node to) {
    int pixels = detail / 8 + 4;
    SplittableRandom random = dice(from, seed + to.i);
    int[] offsets = new int[pixels + 2];
    for (int k = 3; k < pixels - 1; k++) {
      offsets[k] = random.nextInt(-1, 2);
    }
    int east = to.i - from.i;
    int north = to.j - from.j;
    List<Coordinate> path = new ArrayList<>();
    for (int k = 0; k <= pixels; k++) {
      boolean steps = offsets[k] != offsets[k + 1];
      for (int at = k; at <= (steps ? k + 1 : k) && (steps || k % pixels == 0); at++) {
        path.add(
            new Coordinate(
                (double) (from.i * pixels + east * k + north * offsets[at]) / (cells * pixels),
                (double) (from.j * pixels + north * k + east * offsets[at]) / (cells * pixels)));
      }
    }
    return path;
  }

  private static SplittableRandom dice(Node node, long salt) {
    return new SplittableRandom((salt * 1_000_003 + node.i) * 1_000_003 + node.j);
  }
}
