package org.exactoverlay.geotools.internal.run;

import org.exactoverlay.OverlayOptions;

/** The settings that take a unit. */
public enum Limit {
  GRID("grid size", 1),
  SNAP("snap distance", 1),
  GAP_WIDTH("gap width", 1),
  MIN_WIDTH("minimum width", 1),
  MIN_AREA("minimum area", 2);

  final String label;

  /** 1 for a distance, 2 for an area. */
  final int power;

  Limit(String label, int power) {
    this.label = label;
    this.power = power;
  }

  /** The gap width is not among the engine's options, but an argument of two operations. */
  double in(OverlayOptions options) {
    return switch (this) {
      case GRID -> options.gridSize();
      case SNAP -> options.snapDistance();
      case GAP_WIDTH -> 0;
      case MIN_WIDTH -> options.minWidth();
      case MIN_AREA -> options.minArea();
    };
  }

  public OverlayOptions set(OverlayOptions options, double value) {
    return switch (this) {
      case GRID -> options.withGridSize(value);
      case SNAP -> options.withSnapDistance(value);
      case GAP_WIDTH -> options;
      case MIN_WIDTH -> options.withMinWidth(value);
      case MIN_AREA -> options.withMinArea(value);
    };
  }
}
