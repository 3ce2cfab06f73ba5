package org.exactoverlay.geotools;

import org.exactoverlay.Omission;

/**
 * An input feature that was left out, wholly or in part, for another cause than where it lies or
 * its being invalid.
 *
 * @param id the feature's id, less its type name
 */
public record OmittedFeature(String layer, String id, Omission.Cause cause) {}
