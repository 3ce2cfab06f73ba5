package org.exactoverlay.geotools.internal.input;

import java.util.List;
import java.util.Map;
import org.exactoverlay.Defect;

/**
 * What a layer's geometries no longer tell once they are in another CRS.
 *
 * @param dimension of the layer as it was read, of which nothing may be left
 * @param wholes the size on the ellipsoid of each feature that was cut short, or that reaches so
 *     far that the projection may distort it
 * @param defects of features that were repaired or skipped before they could be cut
 */
public record Reprojected(int dimension, Map<Integer, Double> wholes, List<Defect> defects) {
  static final Reprojected NOT = new Reprojected(-1, Map.of(), List.of());
}
