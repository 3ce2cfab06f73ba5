package org.exactoverlay.geotools.internal.binding;

import java.nio.file.Path;
import org.exactoverlay.catalogue.Arguments;
import org.exactoverlay.catalogue.CrsOptions;
import org.exactoverlay.geotools.FeatureOverlay;

/** What the {@link CrsOptions} do. */
public final class CrsBinding {
  private CrsBinding() {}

  public static FeatureOverlay overlay(FeatureOverlay overlay, Arguments arguments) {
    FeatureOverlay set =
        arguments.isOn(CrsOptions.ASSUME_SAME_CRS) ? overlay.assumeSameCrs() : overlay;
    for (String crs : arguments.values(CrsOptions.TARGET_CRS)) {
      set = crs.isBlank() ? set : set.targetCrs(crs);
    }
    for (String file : arguments.values(CrsOptions.SHIFT_GRID)) {
      set = set.shiftGrid(Path.of(file));
    }
    set = arguments.isOn(CrsOptions.ACCEPT_CRS_ERROR) ? set.acceptCrsError() : set;
    return arguments.isOn(CrsOptions.ON_ELLIPSOID) ? set.onEllipsoid() : set;
  }
}
