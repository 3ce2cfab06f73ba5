package org.exactoverlay.geotools.internal.crs;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.Device;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.internal.crs.definition.Box;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/**
 * Cuts geometries in longitude and latitude to a box, at every whole turn at which they meet it.
 * Longitudes are kept to multiples of 2^-43, a hundredth of a micrometre, so that turning is exact.
 */
final class Window {
  static final OverlayOptions ENGINE =
      OverlayOptions.defaults().withThreads(1).withDevice(Device.CPU);

  private final Box box;

  Window(Box box) {
    this.box =
        new Box(
            exact(box.west()),
            box.south(),
            exact(box.west()) + exact(box.east() - box.west()),
            box.north());
  }

  static double exact(double longitude) {
    return Math.rint(longitude * 0x1p43) * 0x1p-43;
  }

  Box box() {
    return box;
  }

  /** Whether the part fits, at some turn, without a cut. */
  boolean holds(Box part) {
    double turn = turn(part);
    return box.west() <= part.west() + turn && part.east() + turn <= box.east() && box.covers(part);
  }

  private double turn(Box part) {
    return 360 * Math.rint((box.middle() - part.middle()) / 360);
  }

  List<Geometry> cut(Geometry part) {
    Box extent = Paths.box(part);
    if (holds(extent)) {
      return List.of(turned(part, turn(extent)));
    } else if (part instanceof LineString) {
      return cut(Paths.of(part).get(0));
    }
    List<Geometry> pieces = new ArrayList<>();
    Geometry mask =
        Paths.FACTORY.toGeometry(new Envelope(box.west(), box.east(), box.south(), box.north()));
    for (double turn :
        part instanceof Polygon ? turns(extent.west(), extent.east()) : List.<Double>of()) {
      List<List<Geometry>> layers = List.of(List.of(turned(part, turn)), List.of(mask));
      pieces.addAll(Paths.partsOf(LayerOverlay.overlay(LayerOperation.CLIP, layers, ENGINE)));
    }
    pieces.removeIf(piece -> piece.getDimension() < 2);
    return pieces;
  }

  /**
   * What can be added to longitudes between these to bring some into the box, in order of travel.
   */
  private List<Double> turns(double from, double to) {
    List<Double> turns = new ArrayList<>();
    if (from == to) {
      return List.of(360 * Math.rint((box.middle() - from) / 360));
    }
    for (double turn = 360 * Math.floor((box.east() - Math.min(from, to)) / 360);
        Math.max(from, to) + turn >= box.west();
        turn -= 360) {
      turns.add(from < to ? turns.size() : 0, turn);
    }
    return turns;
  }

  private static Geometry turned(Geometry part, double turn) {
    return turn == 0 ? part : Paths.edit(part, point -> point.x += turn);
  }

  /** A line keeps its order, its direction, and any stretch that it runs twice. */
  private List<Geometry> cut(List<Coordinate> line) {
    List<List<Coordinate>> pieces = new ArrayList<>();
    for (int i = 1; i < line.size(); i++) {
      for (double turn : turns(line.get(i - 1).x, line.get(i).x)) {
        Coordinate[] ends = {line.get(i - 1).copy(), line.get(i).copy()};
        ends[0].x += turn;
        ends[1].x += turn;
        if (clip(ends) && !ends[0].equals2D(ends[1])) {
          extend(pieces, List.of(ends));
        }
      }
    }
    return pieces.stream().map(piece -> Paths.part(1, List.of(piece))).toList();
  }

  /** Adds a path, as more of the last one if it starts where that ends. */
  static void extend(List<List<Coordinate>> paths, List<Coordinate> path) {
    List<Coordinate> last = paths.isEmpty() ? List.of() : paths.get(paths.size() - 1);
    if (!last.isEmpty() && last.get(last.size() - 1).equals2D(path.get(0))) {
      last.addAll(path.subList(1, path.size()));
    } else {
      paths.add(new ArrayList<>(path));
    }
  }

  /** Shortens an edge to the box, and says whether any of it is left. */
  private boolean clip(Coordinate[] ends) {
    double[] limits = {box.west(), box.south(), box.east(), box.north()};
    for (int side = 0; side < 4; side++) {
      int axis = side % 2;
      double first = (ends[0].getOrdinate(axis) - limits[side]) * (side < 2 ? 1 : -1);
      double second = (ends[1].getOrdinate(axis) - limits[side]) * (side < 2 ? 1 : -1);
      if (first < 0 && second < 0) {
        return false;
      } else if (first < 0 || second < 0) {
        // Measured from the lesser end, so that both sides of a seam get one latitude.
        Coordinate crossing =
            ends[0].compareTo(ends[1]) < 0
                ? Paths.between(ends[0], ends[1], first / (first - second))
                : Paths.between(ends[1], ends[0], second / (second - first));
        crossing.setOrdinate(axis, limits[side]);
        ends[first < 0 ? 0 : 1] = crossing;
      }
    }
    return true;
  }
}
