package org.exactoverlay.openjump.internal.job;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A feature.
 *
 * @param id what the desktop calls the feature, for messages
 * @param values one for each field of its table
 */
public record FeatureSnapshot(
    String id, @Nullable Geometry geometry, List<@Nullable Object> values) {}
