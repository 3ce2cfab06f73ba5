package org.exactoverlay.geotools.internal.crs;

import org.exactoverlay.Ruler;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.LayerCrs;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Ellipsoid;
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

  public static Frame of(InputLayer layer) {
    LayerCrs crs = layer.system();
    if (crs == null) {
      return new Frame(false, 1, 0, 0, false);
    }
    Definition system = crs.definition(layer.name());
    if (!system.isGeographic()) {
      return new Frame(true, system.unit(), 0, 0, false);
    }
    Ellipsoid shape = system.datum().ellipsoid();
    boolean latitudeFirst = system.northFirst() && asUsed(system, layer.extent()).northFirst();
    return new Frame(
        true,
        Math.toRadians(system.unit()),
        shape.semiMajorAxis(),
        shape.flattening(),
        latitudeFirst);
  }

  static Frame inDegrees(Ellipsoid shape) {
    return new Frame(true, Math.toRadians(1), shape.semiMajorAxis(), shape.flattening(), false);
  }

  /**
   * CRS.decode gives latitude first, and is often put on data that is not. No latitude passes a
   * pole, so such an x is a longitude whatever the CRS says.
   */
  static Definition asUsed(Definition system, Envelope extent) {
    double farthest = Math.max(-extent.getMinX(), extent.getMaxX());
    return system.isGeographic() && (float) (farthest * system.unit()) > 90
        ? system.eastFirst()
        : system;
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
