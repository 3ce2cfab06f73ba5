package org.exactoverlay.internal.crs.definition;

import java.util.ArrayList;
import java.util.List;

/**
 * Longitudes from Greenwich, and latitudes. West is never more than east, so a box across the
 * antimeridian reaches past 180.
 */
public record Box(double west, double south, double east, double north) {
  public static final Box WORLD = new Box(-180, -90, 180, 90);

  public double middle() {
    return (west + east) / 2;
  }

  /** The longitude, less the whole turns that part it from this box. */
  public double near(double longitude) {
    return longitude - 360 * Math.rint((longitude - middle()) / 360);
  }

  /** In degrees of latitude or longitude, whichever is more; 0 inside. */
  public double distance(double longitude, double latitude) {
    double x = near(longitude);
    return Math.max(
        0, Math.max(Math.max(west - x, x - east), Math.max(south - latitude, latitude - north)));
  }

  public boolean covers(Box other) {
    double turns = near(other.middle()) - other.middle();
    return south <= other.south
        && other.north <= north
        && (east - west >= 360 || (west <= other.west + turns && other.east + turns <= east));
  }

  /** The parts of this box that are in the other, at any number of turns. */
  public List<Box> overlaps(Box other) {
    double low = Math.max(south, other.south);
    double high = Math.min(north, other.north);
    List<Box> parts = new ArrayList<>(0);
    for (double turn = 360 * Math.ceil((west - other.east) / 360);
        low <= high && other.west + turn <= east;
        turn += 360) {
      parts.add(
          new Box(Math.max(west, other.west + turn), low, Math.min(east, other.east + turn), high));
    }
    return parts;
  }

  /** Wider on every side by at least this many degrees of a great circle. */
  public Box grown(double degrees) {
    double low = Math.max(-90, south - degrees);
    double high = Math.min(90, north + degrees);
    double more = degrees / Math.cos(Math.toRadians(Math.max(-low, high)));
    return east - west + 2 * more >= 360
        ? new Box(-180, low, 180, high)
        : new Box(west - more, low, east + more, high);
  }

  /** In square degrees. */
  public double size() {
    return (east - west) * (north - south);
  }
}
