package org.exactoverlay.openjump.internal.job;

import java.util.List;

/**
 * One run, in the catalogue's words. Each side of the wall has its own copy of the catalogue's
 * classes, so only text crosses it.
 *
 * @param tool the tool's word
 * @param layers each with only the fields that the settings name
 * @param settings the options that are not at their defaults
 * @param wantsIssues whether to list repairs, changes and slivers as features
 */
public record OverlayJob(
    String tool, List<LayerSnapshot> layers, List<Setting> settings, boolean wantsIssues) {
  /**
   * One value of an option. A distance or an area is a plain number: in metres where the input's
   * CRS is known, and in map units otherwise.
   */
  public record Setting(String id, int layer, String value) {}
}
