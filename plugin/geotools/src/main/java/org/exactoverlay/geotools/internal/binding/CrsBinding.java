package org.exactoverlay.geotools.internal.binding;

import org.exactoverlay.catalogue.Arguments;
import org.exactoverlay.catalogue.CrsOptions;
import org.exactoverlay.geotools.FeatureOverlay;

/** What the {@link CrsOptions} do. */
public final class CrsBinding {
  private CrsBinding() {}

  public static FeatureOverlay overlay(FeatureOverlay overlay, Arguments arguments) {
    return arguments.isOn(CrsOptions.ASSUME_SAME_CRS) ? overlay.assumeSameCrs() : overlay;
  }
}
