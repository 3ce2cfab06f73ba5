package org.exactoverlay.catalogue;

import java.util.List;

/** The options that shape the result's geometry. Each one's help says what it does. */
public final class GeometryOptions {
  public static final Option INVALID =
      Option.named(
              "invalid",
              Option.Type.CHOICE,
              "Invalid features",
              "What to do with invalid features.")
          .except(Tool.CHECK)
          .choice("repair", "Repair them")
          .choice("skip", "Leave them out")
          .choice("fail", "Stop at the first")
          .advanced()
          .build();

  public static final Option SNAP =
      Option.named(
              "snap",
              Option.Type.DISTANCE,
              "Snap distance",
              "First pulls later layers onto earlier ones, where they are this near.")
          .only(Tool.onSeveralLayers())
          .advanced()
          .build();

  public static final Option MIN_WIDTH =
      Option.named(
              "min-width",
              Option.Type.DISTANCE,
              "Minimum width",
              "Merges narrower slivers into the neighbour with the longest border.")
          .except(Tool.CHECK)
          .advanced()
          .build();

  public static final Option MIN_AREA =
      Option.named(
              "min-area",
              Option.Type.AREA,
              "Minimum area",
              "Merges smaller slivers into the neighbour with the longest border.")
          .except(Tool.CHECK)
          .advanced()
          .build();

  public static final Option GRID =
      Option.named(
              "grid",
              Option.Type.GRID_SIZE,
              "Grid size",
              "Snap-rounds the result to multiples of this.")
          .except(Tool.CHECK)
          .qgisId("GRID_SIZE")
          .advanced()
          .build();

  public static final Option INTERPOLATION =
      Option.named(
              "interpolation",
              Option.Type.FLAG,
              "Interpolate Z and M",
              "Gives new vertices a Z and an M from the edges that they lie on.")
          .except(Tool.CHECK)
          .onByDefault()
          .hostName("interpolate")
          .advanced()
          .build();

  static final List<Option> ALL = List.of(INVALID, SNAP, MIN_WIDTH, MIN_AREA, GRID, INTERPOLATION);

  private GeometryOptions() {}
}
