package org.exactoverlay.openjump.internal.job;

import java.util.List;

/**
 * A layer's features.
 *
 * @param srid an EPSG or ESRI code, or 0; x is always east
 * @param prj the text of the CRS, which counts where the SRID is 0; empty if there is none
 */
public record LayerSnapshot(
    String name, int srid, String prj, List<Field> fields, List<FeatureSnapshot> rows) {
  /** The SRID or the text; empty where the CRS is unknown. */
  public String crs() {
    return srid == 0 ? prj : Integer.toString(srid);
  }
}
