package org.exactoverlay.internal.pipeline.tile;

import java.io.Serializable;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.rounding.PixelGrid;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.PrecisionModel;

/**
 * What is asked of the tiles.
 *
 * @param operation null for a dissolve
 * @param gridSize as in the options, or 0
 * @param gridScale that of a fixed precision model, or 0
 */
public record TileRules(
    @Nullable LayerOperation operation,
    int layers,
    boolean interpolation,
    double gridSize,
    double gridScale)
    implements Serializable {
  /** For options that {@link #allow} tiles. The model is the first geometry's. */
  public static TileRules of(
      @Nullable LayerOperation operation,
      int layers,
      OverlayOptions options,
      PrecisionModel model) {
    return new TileRules(
        operation,
        layers,
        options.interpolation(),
        options.gridSize(),
        model.isFloating() ? 0 : model.getScale());
  }

  /**
   * Snapping weighs whole features, and each merged sliver can decide the next: neither is local.
   */
  public static boolean allow(OverlayOptions options) {
    return options.snapDistance() == 0 && options.minWidth() == 0 && options.minArea() == 0;
  }

  public RowRule rows() {
    return operation == null ? RowRule.DISSOLVE : RowRule.of(operation, layers);
  }

  public @Nullable PixelGrid grid() {
    if (gridSize > 0) {
      return PixelGrid.ofSize(gridSize);
    }
    return gridScale > 0 ? PixelGrid.ofScale(gridScale) : null;
  }
}
