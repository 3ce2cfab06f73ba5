package org.exactoverlay.geotools.internal.crs;

import javax.measure.Unit;
import org.exactoverlay.Ruler;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Envelope;

/**
 * What a layer's coordinates mean on the ground.
 *
 * @param known whether the layer has a CRS
 * @param unitLength one coordinate unit in metres, or in radians for a geographic layer
 * @param semiMajorAxis in metres; 0 for a layer that is not geographic
 */
public record Frame(
    boolean known,
    double unitLength,
    double semiMajorAxis,
    double flattening,
    boolean latitudeFirst) {

  public static Frame of(InputLayer table) {
    CoordinateReferenceSystem crs = table.crs();
    return crs == null ? new Frame(false, 1, 0, 0, false) : of(crs, table.extent());
  }

  private static Frame of(CoordinateReferenceSystem crs, Envelope extent) {
    SingleCRS horizontal = CRS.getHorizontalCRS(crs);
    double unit = inSystemUnit(crs.getCoordinateSystem().getAxis(0).getUnit());
    if (!(horizontal instanceof GeographicCRS geographic)) {
      return new Frame(true, unit, 0, 0, false);
    }
    Ellipsoid ellipsoid = geographic.getDatum().getEllipsoid();
    // CRS.decode gives latitude first, and is often put on data that is not. No latitude passes a
    // pole, so such an x is a longitude whatever the CRS says.
    double farthest = Math.max(-extent.getMinX(), extent.getMaxX());
    boolean latitudeFirst =
        CRS.getAxisOrder(horizontal) == CRS.AxisOrder.NORTH_EAST
            && (float) Math.toDegrees(farthest * unit) <= 90;
    return new Frame(
        true,
        unit,
        ellipsoid.getSemiMajorAxis() * inSystemUnit(ellipsoid.getAxisUnit()),
        1 / ellipsoid.getInverseFlattening(),
        latitudeFirst);
  }

  private static <Q extends javax.measure.Quantity<Q>> double inSystemUnit(Unit<Q> unit) {
    return unit.getConverterTo(unit.getSystemUnit()).convert(1.0);
  }

  public boolean geographic() {
    return semiMajorAxis > 0;
  }

  /** About how many metres one coordinate unit is, at most. */
  public double metresPerUnit() {
    return geographic() ? unitLength * semiMajorAxis : unitLength;
  }

  /** Measures a geographic layer in metres. */
  public Ruler ruler(String layer) {
    if (latitudeFirst) {
      throw new IllegalArgumentException(
          layer
              + " has latitude first, and distances with a unit need longitude first."
              + " CRS.decode(code, true) gives such a CRS.");
    }
    Ruler inDegrees = Ruler.ellipsoid(semiMajorAxis, flattening);
    double degrees = Math.toDegrees(unitLength);
    return new Ruler() {
      @Override
      public double xScale(double y) {
        return degrees * inDegrees.xScale(degrees * y);
      }

      @Override
      public double yScale(double y) {
        return degrees * inDegrees.yScale(degrees * y);
      }
    };
  }
}
