package org.exactoverlay.internal.tools.clean;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.internal.arrangement.index.Region;

/**
 * The directions in which a vertex may still get a bridge. They only say where to look, and decide
 * nothing, so each is kept a little too wide.
 */
final class OpenArcs {
  private static final double TURN = 2 * Math.PI;
  private static final double MARGIN = 1e-3;

  static final Arc ALL = new Arc(0, TURN);

  /** Counter-clockwise, in radians from east on the ground. */
  record Arc(double from, double to) {
    /** Sets a region to the box of this arc's sector about a point. */
    Region sector(double x, double y, double reachX, double reachY, Region region) {
      return region
          .set(
              x - reachX * extent(Math.PI),
              x + reachX * extent(0),
              y - reachY * extent(-Math.PI / 2),
              y + reachY * extent(Math.PI / 2))
          .widen();
    }

    /** How far the sector of radius 1 reaches in a direction. */
    private double extent(double direction) {
      double ahead = direction - from - TURN * Math.floor((direction - from) / TURN);
      double most =
          ahead <= to - from ? 1 : Math.max(Math.cos(from - direction), Math.cos(to - direction));
      return Math.max(0, most) + MARGIN;
    }
  }

  private List<Arc> arcs;

  /** From one wall round to the other. Walls that seem to coincide may leave all of it open. */
  OpenArcs(double first, double last) {
    double sweep = last > first ? last - first : last - first + TURN;
    arcs = List.of(new Arc(first - MARGIN, first + (sweep < MARGIN ? TURN : sweep) + MARGIN));
  }

  List<Arc> arcs() {
    return arcs;
  }

  /** Closes what is within an angle of a direction. */
  void close(double direction, double angle) {
    for (int turns = -1; turns <= 2; turns++) {
      double from = direction + turns * TURN - angle + MARGIN;
      double to = direction + turns * TURN + angle - MARGIN;
      List<Arc> rest = new ArrayList<>(2);
      for (Arc arc : arcs) {
        if (arc.from < from) {
          rest.add(new Arc(arc.from, Math.min(arc.to, from)));
        }
        if (arc.to > to) {
          rest.add(new Arc(Math.max(arc.from, to), arc.to));
        }
      }
      arcs = rest;
    }
  }
}
