package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.util.regex.Pattern;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystemAxis;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;

/** What readers must know of a CRS to understand the coordinates that come with it. */
public final class CrsTraits {
  private static final Pattern PROJECTED = Pattern.compile("PROJ(CS|CRS)\\[|\"ProjectedCRS\"");
  private static final Pattern GEOGRAPHIC = Pattern.compile("GEOG(CS|CRS)\\[|\"GeographicCRS\"");

  private CrsTraits() {}

  /** False also for a CRS that is unknown. */
  public static boolean isGeographic(@Nullable Crs crs) {
    if (crs == null) {
      return false;
    }
    try {
      String wkt = crs.wkt();
      return GEOGRAPHIC.matcher(wkt).find() && !PROJECTED.matcher(wkt).find();
    } catch (IOException e) {
      return false;
    }
  }

  /** Whether the authority of its code puts latitude or northing before the other. */
  public static boolean isNorthFirst(Crs crs) throws IOException {
    if (!"EPSG".equals(crs.authority())) {
      return false;
    }
    try {
      CoordinateSystemAxis first =
          CRS.decode("urn:ogc:def:crs:EPSG::" + crs.code()).getCoordinateSystem().getAxis(0);
      // At a pole both axes point south, or both north, and only their names differ.
      return AxisDirection.NORTH.equals(first.getDirection())
          || first.getName().getCode().equalsIgnoreCase("Northing");
    } catch (FactoryException e) {
      throw new IOException("the order of the axes of its CRS, " + crs + ", is unknown", e);
    }
  }
}
