package org.exactoverlay.qgis.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.qgis.internal.wire.WkbInput;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Loads and compiles the engine on a spare core, while QGIS is still reading the first layers. */
final class WarmUp {
  private static final int ROUNDS = 20;
  private static final int SIDE = 40;

  private WarmUp() {}

  static void start(BooleanSupplier needed) {
    Thread thread =
        new Thread(
            () -> {
              OverlayOptions options = OverlayOptions.defaults().withThreads(1);
              List<List<Geometry>> layers = List.of(squares(0), squares(0.3));
              for (int round = 0; round < ROUNDS && needed.getAsBoolean(); round++) {
                LayerOverlay.overlay(LayerOperation.INTERSECTION, layers, options);
              }
            },
            "warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static List<Geometry> squares(double offset) {
    List<Geometry> squares = new ArrayList<>();
    for (int x = 0; x < SIDE; x++) {
      for (int y = 0; y < SIDE; y++) {
        Envelope box = new Envelope(offset + x, offset + (x + 1), offset + y, offset + (y + 1));
        squares.add(WkbInput.FACTORY.toGeometry(box));
      }
    }
    return squares;
  }
}
