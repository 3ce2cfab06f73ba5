package org.exactoverlay.geotools;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.catalogue.Arguments;
import org.exactoverlay.geotools.internal.binding.CrsBinding;
import org.exactoverlay.geotools.internal.binding.ToolBinding;

/** Runs the catalogue's tools on GeoTools layers. Every front end in Java comes through here. */
public final class FeatureTools {
  private FeatureTools() {}

  /**
   * The overlay that the arguments describe. Options that concern files are the caller's.
   *
   * @throws IllegalArgumentException if the tool does not take so many layers, or such a value
   */
  public static FeatureOverlay overlay(Arguments arguments, List<OverlayLayer> layers) {
    arguments.tool().requireLayers(layers.size());
    List<OverlayLayer> chosen = new ArrayList<>();
    for (int i = 0; i < layers.size(); i++) {
      chosen.add(ToolBinding.layer(layers.get(i), arguments, i));
    }
    return CrsBinding.overlay(ToolBinding.overlay(chosen, arguments), arguments)
        .options(options(arguments, OverlayOptions.defaults()));
  }

  /** The engine's options as the arguments change them, for a caller with a monitor of its own. */
  public static OverlayOptions options(Arguments arguments, OverlayOptions base) {
    return ToolBinding.options(base, arguments);
  }
}
