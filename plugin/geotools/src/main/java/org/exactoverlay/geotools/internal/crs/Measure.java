package org.exactoverlay.geotools.internal.crs;

import java.util.List;
import org.exactoverlay.GroundMeasure;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.LayerCrs;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.projection.Projector;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A layer's areas and lengths in metres, or in coordinate units where it has no CRS. */
public final class Measure {
  private final GroundMeasure ground;
  private final @Nullable Unprojection unprojection;

  Measure(Frame frame) {
    this(frame, null);
  }

  private Measure(Frame frame, @Nullable Unprojection unprojection) {
    this.unprojection = unprojection;
    ground =
        frame.geographic()
            ? GroundMeasure.onEllipsoid(
                frame.semiMajorAxis(),
                frame.flattening(),
                frame.unitLength(),
                frame.latitudeFirst())
            : GroundMeasure.planar(frame.unitLength());
  }

  /** On the map for a projected layer, and on the ellipsoid for a geographic one. */
  public static Measure of(InputLayer layer) {
    return new Measure(Frame.of(layer));
  }

  /** On the ellipsoid, where a projected layer's edges are straight on its map. */
  public static Measure onEllipsoid(InputLayer layer) {
    LayerCrs crs = layer.system();
    if (crs == null) {
      throw new InvalidLayerException(
          layer.name()
              + " has no CRS, so it cannot be measured on the ellipsoid. Name its CRS with --crs.",
          null);
    }
    Definition system = crs.definition(layer.name());
    try {
      return system.isGeographic()
          ? of(layer)
          : new Measure(
              Frame.inDegrees(system.datum().ellipsoid()),
              new Unprojection(new Projector(system), null, -180));
    } catch (CrsException e) {
      throw new InvalidLayerException(
          layer.name() + " cannot be measured on the ellipsoid: " + e.reason() + ".", e);
    }
  }

  /** The area, the length or the number of the geometry's parts that have this dimension. */
  public double of(Geometry geometry, int dimension) {
    if (unprojection == null) {
      return ground.of(geometry, dimension);
    }
    List<Geometry> parts;
    synchronized (this) {
      try {
        parts = unprojection.apply(geometry);
      } catch (CrsException e) {
        throw new InvalidLayerException(
            "Cannot measure on the ellipsoid: "
                + e.reason()
                + ". The CRS may be wrong; --crs names another.",
            e);
      }
    }
    return parts.stream().mapToDouble(part -> ground.of(part, dimension)).sum();
  }
}
