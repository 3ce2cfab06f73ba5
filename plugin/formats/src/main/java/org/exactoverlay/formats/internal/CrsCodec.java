package org.exactoverlay.formats.internal;

import java.io.IOException;
import org.exactoverlay.internal.crs.GeoToolsCrs;
import org.exactoverlay.internal.crs.Spellings;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;

/** The one place that starts GeoTools' referencing. */
public final class CrsCodec {
  private CrsCodec() {}

  /** Files put longitude or easting first, whatever order their CRS declares. */
  public static CoordinateReferenceSystem decode(Crs crs) throws IOException {
    return GeoToolsCrs.of(crs.definition(), crs.spelling());
  }

  /** For a code that only GeoTools can spell out. */
  static String wkt(Crs crs) throws IOException {
    String text = GeoToolsCrs.text(decode(crs));
    return Spellings.code(text) == null ? text : "undefined";
  }

  static @Nullable Crs encode(CoordinateReferenceSystem crs) throws IOException {
    if (CRS.getAxisOrder(crs) == CRS.AxisOrder.NORTH_EAST) {
      throw new IOException(
          "the features' CRS puts latitude or northing first, and files put it second. Reproject to"
              + " CRS.decode(code, true), or name that CRS if x is already longitude or easting.");
    }
    return CRS.equalsIgnoreMetadata(crs, DefaultGeographicCRS.WGS84)
        ? Crs.WGS84
        : Crs.parse(GeoToolsCrs.text(crs));
  }
}
