package org.exactoverlay.qgis.internal.placing;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.qgis.internal.input.Frame;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The overlay's CRS as a map of the globe: where it is torn, and which part of it is in use. */
final class TargetMap implements PointMap {
  private static final Envelope GLOBE = new Envelope(-180, 180, -90, 90);

  /** In degrees: a tenth of a millimetre, which keeps a point on its own side of a tear. */
  private static final double BESIDE_TEAR = 1e-9;

  private static final int PROBES = 360;

  private final Frame frame;
  private final PointMap forward;
  private final PointMap inverse;

  /** Between these longitudes the map is continuous. */
  private Envelope sheet = GLOBE;

  private boolean torn = true;

  /**
   * @param forward from degrees
   * @param used the extent of the layers that are in this CRS already; may be empty
   */
  TargetMap(Frame frame, PointMap forward, PointMap inverse, Envelope used) {
    this.frame = frame;
    this.forward = forward;
    this.inverse = inverse;
    if (frame.geographic()) {
      double west = westEdge(frame, used) * 360 / frame.turn();
      sheet = new Envelope(west, west + 360, -90, 90);
    } else {
      // Off the equator, along which a transverse projection is torn on the far side.
      findTear(20);
      if (!torn) {
        findTear(-20);
      }
    }
  }

  /** Where a layer runs past the antimeridian, as from 0 to 360, the others follow it. */
  static double westEdge(Frame frame, Envelope used) {
    double half = frame.turn() / 2;
    boolean runsPast = !used.isNull() && Math.max(used.getMaxX(), -used.getMinX()) > half + 0.01;
    return runsPast ? Math.min(0, Math.floor(used.getMinX())) : -half;
  }

  /** Looks ever closer at the longest step along a parallel. Only across a tear does it stay. */
  private void findTear(double latitude) {
    double[] ends = forward.apply(new double[] {-180, latitude, 180, latitude});
    torn = frame.metres() * step(ends, 0) > 1;
    if (torn) {
      return;
    }
    double west = -180;
    double width = 360;
    double longest = 0;
    while (width > BESIDE_TEAR) {
      width /= PROBES;
      double[] xy = new double[2 * PROBES + 2];
      for (int i = 0; i <= PROBES; i++) {
        xy[2 * i] = west + i * width;
        xy[2 * i + 1] = latitude;
      }
      double[] images = forward.apply(xy);
      longest = 0;
      for (int i = 0; i < PROBES; i++) {
        if (step(images, i) > longest) {
          longest = step(images, i);
          west = xy[2 * i];
        }
      }
    }
    torn = frame.metres() * longest > 1;
    if (torn) {
      sheet = new Envelope(west - 360 + 2 * BESIDE_TEAR, west - BESIDE_TEAR, -90, 90);
    }
  }

  /** 0 where either point has no image. */
  private static double step(double[] xy, int i) {
    double length = Math.hypot(xy[2 * i + 2] - xy[2 * i], xy[2 * i + 3] - xy[2 * i + 1]);
    return Double.isFinite(length) ? length : 0;
  }

  /** A place has one image however it is spelt, unless the map is torn there. */
  @Override
  public double[] apply(double[] degrees) {
    double[] spelt = degrees.clone();
    for (int i = 0; i < spelt.length; i += 2) {
      spelt[i] = Math.IEEEremainder(spelt[i], 360);
      if (!torn && (spelt[i] == 180 || Math.abs(spelt[i + 1]) == 90)) {
        spelt[i] = -180;
      }
    }
    double[] images = forward.apply(spelt);
    boolean[] valid = SampleGrid.comeBack(spelt, inverse.apply(images), frame.inDegrees());
    for (int i = 0; i < images.length; i += 2) {
      if (!valid[i / 2]) {
        images[i] = Double.NaN;
      } else if (frame.geographic()) {
        images[i] += frame.turn() * Math.rint(degrees[i] / 360 - images[i] / frame.turn());
      }
    }
    return images;
  }

  /** The whole globe, in a box on which the map is continuous. */
  List<Envelope> everywhere() {
    return List.of(sheet);
  }

  /** Boxes in degrees that cover this extent of the map. The map is continuous on each. */
  List<Envelope> around(Envelope extent) {
    Envelope window = window(extent);
    if (!torn && window.getWidth() < 360) {
      return List.of(window);
    }
    List<Envelope> boxes = new ArrayList<>();
    if (window.getWidth() >= 360) {
      boxes.add(new Envelope(sheet.getMinX(), sheet.getMaxX(), window.getMinY(), window.getMaxY()));
    } else {
      for (int turns = -2; turns <= 2; turns++) {
        Envelope shifted = new Envelope(window);
        shifted.translate(360 * turns, 0);
        boxes.add(shifted.intersection(sheet));
      }
    }
    boxes.removeIf(box -> box.getArea() == 0);
    return boxes;
  }

  private Envelope window(Envelope extent) {
    Envelope wider = new Envelope(extent);
    wider.expandBy(0.03 * Math.max(extent.getWidth(), extent.getHeight()) + 100 / frame.metres());
    if (frame.geographic()) {
      double pole = frame.turn() / 4;
      wider = wider.intersection(new Envelope(wider.getMinX(), wider.getMaxX(), -pole, pole));
    }
    SampleGrid grid = new SampleGrid(wider, frame, inverse, forward);
    List<Coordinate> places = grid.validImages();
    if (places.isEmpty()) {
      return GLOBE;
    }
    Envelope window = shortestSpan(places);
    Coordinate step = grid.largestStep();
    if (!grid.isAllValid()) {
      // The edge of the map lies between samples. Most maps end at a pole, but Mercator's does not.
      window.expandBy(step.x, Math.min(step.y, roomToPoles(window)));
    }
    double[] poles = apply(new double[] {0, -90, 0, 90});
    for (int i = 0; i < 2; i++) {
      if (wider.covers(poles[2 * i], poles[2 * i + 1]) && !frame.geographic()) {
        window.expandToInclude(new Envelope(-180, 180, 180 * i - 90, 180 * i - 90));
      }
    }
    if (window.getWidth() + 2 * step.x >= 360) {
      window.expandToInclude(new Envelope(-180, 180, window.getMinY(), window.getMaxY()));
    }
    return window.intersection(new Envelope(window.getMinX(), window.getMaxX(), -90, 90));
  }

  /** No limit, unless the map grows without bound towards the poles. */
  private double roomToPoles(Envelope window) {
    double[] xy = forward.apply(new double[] {0, 89.9, 0, 89.99, 0, -89.9, 0, -89.99});
    boolean endless = frame.metres() * Math.min(step(xy, 0), step(xy, 2)) > 1e6;
    return endless ? (90 - Math.max(window.getMaxY(), -window.getMinY())) / 2 : 180;
  }

  /** The box round these places that leaves out the widest gap in their longitudes. */
  private static Envelope shortestSpan(List<Coordinate> places) {
    double[] longitudes =
        places.stream().mapToDouble(place -> Math.IEEEremainder(place.x, 360)).sorted().toArray();
    double west = longitudes[0];
    double east = longitudes[longitudes.length - 1];
    for (int i = 1; i < longitudes.length; i++) {
      if (longitudes[i - 1] + 360 - longitudes[i] < east - west) {
        west = longitudes[i];
        east = longitudes[i - 1] + 360;
      }
    }
    Envelope span = new Envelope();
    for (Coordinate place : places) {
      span.expandToInclude(new Envelope(west, east, place.y, place.y));
    }
    return span;
  }
}
