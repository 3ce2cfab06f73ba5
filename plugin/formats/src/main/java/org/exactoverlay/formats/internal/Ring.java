package org.exactoverlay.formats.internal;

import org.exactoverlay.internal.pipeline.table.Axes;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.RayCrossingCounter;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;

/** A ring's size and direction, and where points lie in it. */
public final class Ring {
  /** An index costs about as much to build as this many scans. */
  private static final int SCANS_BEFORE_INDEX = 200;

  private final LinearRing ring;
  private final double[] xy;
  private final int stride;
  private final double area;
  private final boolean clockwise;
  private int scans;
  private @Nullable IndexedPointInAreaLocator index;

  public Ring(LinearRing ring, Axes axes) {
    this.ring = ring;
    xy = axes.pack(ring.getCoordinateSequence());
    stride = axes.size();
    double sum = 0;
    double magnitude = 0;
    for (int i = stride; i < xy.length - stride; i += stride) {
      double term = (xy[i] - xy[0]) * (xy[i + stride + 1] - xy[i - stride + 1]);
      sum += term;
      magnitude += Math.abs(term);
    }
    area = Math.abs(sum);
    // A term has three roundings and the sum one more for each, all within 2^-53 of the magnitude;
    // twice that covers the higher orders. The area's sign also suits a ring that crosses itself.
    // Where it is in doubt the ring is a sliver, and the turn at its topmost vertex decides.
    double error = (ring.getNumPoints() + 3) * 0x1p-52 * magnitude + Double.MIN_NORMAL;
    clockwise = area > error ? sum < 0 : !turnsLeftAtTop();
  }

  private boolean turnsLeftAtTop() {
    return finite() && Orientation.isCCW(ring.getCoordinateSequence());
  }

  /** JTS's predicates throw on other coordinates. The overlay names the feature that has them. */
  boolean finite() {
    for (int i = 0; i < xy.length; i += stride) {
      if (!Double.isFinite(xy[i]) || !Double.isFinite(xy[i + 1])) {
        return false;
      }
    }
    return true;
  }

  LinearRing geometry() {
    return ring;
  }

  Envelope box() {
    return ring.getEnvelopeInternal();
  }

  /** Twice the area, roughly. */
  double area() {
    return area;
  }

  public boolean clockwise() {
    return clockwise;
  }

  /** Where the other ring's first vertex that is not on this ring lies; the boundary if all are. */
  int locate(Ring other) {
    int location = Location.BOUNDARY;
    for (int i = 0; location == Location.BOUNDARY && i < other.xy.length; i += stride) {
      location = locate(other.xy[i], other.xy[i + 1]);
    }
    return location;
  }

  boolean hasVertexOf(Ring other, int location) {
    for (int i = 0; i < other.xy.length; i += stride) {
      if (locate(other.xy[i], other.xy[i + 1]) == location) {
        return true;
      }
    }
    return false;
  }

  private int locate(double x, double y) {
    Coordinate point = new Coordinate(x, y);
    if (!box().contains(point)) {
      return Location.EXTERIOR;
    }
    if (++scans > SCANS_BEFORE_INDEX) {
      if (index == null) {
        index = new IndexedPointInAreaLocator(ring);
      }
      return index.locate(point);
    }
    RayCrossingCounter counter = new RayCrossingCounter(point);
    for (int i = stride; i < xy.length; i += stride) {
      double from = xy[i - stride + 1];
      double to = xy[i + 1];
      if (!(from < y && to < y) && !(from > y && to > y)) {
        counter.countSegment(new Coordinate(xy[i - stride], from), new Coordinate(xy[i], to));
      }
    }
    return counter.getLocation();
  }
}
