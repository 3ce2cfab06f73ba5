package org.exactoverlay.geotools.internal.crs;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.geotools.internal.text.Words;
import org.exactoverlay.internal.crs.definition.Box;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.projection.Projector;
import org.exactoverlay.internal.crs.shift.DatumShift;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/**
 * Takes geometries to longitude and latitude, on the same or another datum. A path's longitudes
 * never jump, so they may pass 180, and a ring that goes round a pole is closed along it.
 */
final class Unprojection {
  // With the 5 cm of the way back to a plane, these make up the documented 10 cm.
  private static final double INVERSE_METRES = 0.03;
  private static final double SHIFT_METRES = 0.01;

  /** Nearer to a pole than this, a shift would tear the edge that stands for the pole. */
  private static final double LAST_SHIFTED = 89.99;

  private final Projector source;
  private final Window world;
  private final Densifier inverse = new Inverse();
  private final @Nullable Densifier shift;

  /**
   * @param west where a polygon round a pole is cut open
   */
  Unprojection(Projector source, @Nullable DatumShift shift, double west) {
    this.source = source;
    this.shift = shift == null || shift.isNil() ? null : new Shift(shift);
    world = new Window(new Box(west, -90, west + 360, 90));
  }

  /**
   * @throws CrsException for a point that is off the map
   */
  List<Geometry> apply(Geometry geometry) {
    List<Geometry> parts = new ArrayList<>();
    for (Geometry part : Paths.parts(geometry)) {
      List<List<Coordinate>> paths = new ArrayList<>(Paths.of(part));
      paths.replaceAll(this::path);
      if (part instanceof Polygon && paths.stream().anyMatch(ring -> winding(ring) != 0)) {
        parts.addAll(roundPole(paths));
      } else {
        paths.stream().skip(1).forEach(hole -> alignWith(paths.get(0), hole));
        parts.add(Paths.part(part.getDimension(), paths));
      }
    }
    return parts;
  }

  /** Whether the box has the meridian along which the source's own map may end. */
  boolean meetsTear(Box box) {
    double tear = source.domain().middle() + 180;
    return !box.overlaps(new Box(tear, -90, tear, 90)).isEmpty();
  }

  private List<Coordinate> path(List<Coordinate> points) {
    List<Coordinate> places =
        source.isGeographic() ? points.stream().map(inverse::image).toList() : inverse.map(points);
    for (int i = 1; i < places.size() && !source.isTorn(); i++) {
      places.get(i).x -= 360 * Math.rint((places.get(i).x - places.get(i - 1).x) / 360);
    }
    return shift == null ? places : shift.map(places);
  }

  private static double winding(List<Coordinate> ring) {
    return ring.get(ring.size() - 1).x - ring.get(0).x;
  }

  private void alignWith(List<Coordinate> shell, List<Coordinate> hole) {
    if (!source.isTorn()) {
      double turn = 360 * Math.rint((middle(shell) - middle(hole)) / 360);
      hole.forEach(point -> point.x += turn);
    }
  }

  private static double middle(List<Coordinate> ring) {
    Envelope box = new Envelope();
    ring.forEach(box::expandToInclude);
    return box.centre().x;
  }

  /** The shell less the holes, each cut to one turn. */
  private List<Geometry> roundPole(List<List<Coordinate>> rings) {
    List<List<Geometry>> layers = List.of(new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < rings.size(); i++) {
      layers.get(Math.min(i, 1)).addAll(world.cut(Paths.part(2, List.of(closed(rings.get(i))))));
    }
    List<Geometry> shell = Paths.partsOf(LayerOverlay.dissolve(layers.get(0), Window.ENGINE));
    return layers.get(1).isEmpty()
        ? shell
        : Paths.partsOf(
            LayerOverlay.overlay(
                LayerOperation.DIFFERENCE, List.of(shell, layers.get(1)), Window.ENGINE));
  }

  /** From the vertex nearest the pole, whose meridian meets the ring nowhere else on the way. */
  private List<Coordinate> closed(List<Coordinate> ring) {
    double winding = winding(ring);
    if (winding == 0) {
      return ring;
    }
    double pole =
        source.pole() != 0
            ? source.pole()
            : Math.copySign(90, ring.stream().mapToDouble(p -> p.y).sum());
    int nearest = 0;
    for (int i = 1; i < ring.size() - 1; i++) {
      nearest = ring.get(i).y * pole > ring.get(nearest).y * pole ? i : nearest;
    }
    List<Coordinate> closed = new ArrayList<>(ring.subList(nearest, ring.size()));
    for (Coordinate point : ring.subList(1, nearest + 1)) {
      closed.add(moved(point, winding, point.y));
    }
    Coordinate start = closed.get(0);
    closed.addAll(List.of(moved(start, winding, pole), moved(start, 0, pole), start));
    return closed;
  }

  private static Coordinate moved(Coordinate point, double east, double latitude) {
    Coordinate moved = point.copy();
    moved.x += east;
    moved.y = latitude;
    return moved;
  }

  private final class Inverse extends Densifier {
    Inverse() {
      super(INVERSE_METRES, 2);
    }

    @Override
    void move(Coordinate point) {
      double[] place = {point.x, point.y};
      if (!source.inverse(place)) {
        throw new CrsException("cannot reproject " + Words.place(point) + ", which is off the map");
      }
      // World layers are often a rounding error too wide, which would leave a hair at the far edge.
      boolean atEdge = Math.abs(Math.abs(place[0]) - 180) < 1e-9;
      point.x = atEdge ? Math.rint(place[0]) : Window.exact(place[0]);
      point.y = place[1];
    }

    @Override
    Coordinate place(Coordinate point, Coordinate image) {
      return image;
    }

    @Override
    double east(double from, double to) {
      return source.isTorn() ? to - from : to - from - 360 * Math.rint((to - from) / 360);
    }

    /** Longitudes can be followed past a pole only in short steps. */
    @Override
    double stray(Coordinate image, Coordinate from, Coordinate to) {
      boolean leaps = !source.isTorn() && Math.abs(east(from.x, to.x)) > 30;
      return leaps ? Double.POSITIVE_INFINITY : strayOnGround(image, from, to);
    }
  }

  private static final class Shift extends Densifier {
    private final DatumShift shift;
    private final boolean warps;

    /**
     * A formula's shift is a few ten-thousandths of the Earth's radius at most, and bends as
     * little. A grid bends at each of its lines, by up to a thousandth: every edge over 50 m is
     * tried.
     */
    Shift(DatumShift shift) {
      super(SHIFT_METRES, shift.usesGrid() ? 25 : 1e-3);
      this.shift = shift;
      warps = shift.usesGrid();
    }

    @Override
    boolean mayWind(double degrees) {
      return warps || super.mayWind(degrees);
    }

    @Override
    void move(Coordinate point) {
      double longitude = Window.exact(point.x);
      double turns = 360 * Math.floor((longitude + 180) / 360);
      double[] place = {longitude - turns, point.y};
      if (Math.abs(point.y) <= LAST_SHIFTED) {
        shift.apply(place);
      }
      point.x = Window.exact(place[0]) + turns;
      point.y = place[1];
    }

    @Override
    Coordinate place(Coordinate point, Coordinate image) {
      return point;
    }

    @Override
    double stray(Coordinate image, Coordinate from, Coordinate to) {
      return strayOnGround(image, from, to);
    }
  }
}
