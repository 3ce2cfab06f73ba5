package org.exactoverlay.openjump.internal.job;

import java.util.List;

/**
 * A layer's features.
 *
 * @param srid an EPSG code, or 0 where the CRS is unknown; x is always east
 */
public record LayerSnapshot(
    String name, int srid, List<Field> fields, List<FeatureSnapshot> rows) {}
