package org.exactoverlay.catalogue;

import java.util.List;

/** The options that shape the result's geometry. Each one's help says what it does. */
public final class GeometryOptions {
  public static final Option OVERLAPS =
      Option.named(
              "overlaps",
              Option.Type.CHOICE_OR_FIELD,
              "Overlaps go to",
              "Who gets an area that several features cover. With a field, the greatest value does.")
          .only(Tool.CLEAN)
          .label("WHO")
          .choice("longest-border", "The longest border")
          .choice("largest", "The largest")
          .choice("smallest", "The smallest")
          .choice("first", "The first")
          .build();

  public static final Option GAP_WIDTH =
      Option.named(
              "gap-width",
              Option.Type.DISTANCE,
              "Gap width",
              "Gives narrower gaps between polygons to a neighbour, open-ended ones included.")
          .only(Tool.CLEAN, Tool.DISSOLVE)
          .build();

  public static final Option SNAP_WITHIN =
      Option.named(
              "snap",
              Option.Type.DISTANCE,
              "Snap distance",
              "First snaps the vertices of overlaps and narrow gaps to other features this near.")
          .only(Tool.CLEAN)
          .build();

  public static final Option EXPLODE =
      Option.named(
              "explode",
              Option.Type.FLAG,
              "One row to a part",
              "Gives each polygon, line or point of a result a row of its own.")
          .except(Tool.CHECK)
          .build();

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
          .except(Tool.CHECK, Tool.SPLIT, Tool.CROSSINGS, Tool.JOIN, Tool.CLEAN)
          .advanced()
          .build();

  public static final Option MIN_AREA =
      Option.named(
              "min-area",
              Option.Type.AREA,
              "Minimum area",
              "Merges smaller slivers into the neighbour with the longest border.")
          .except(Tool.CHECK, Tool.SPLIT, Tool.CROSSINGS, Tool.JOIN, Tool.CLEAN)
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

  static final List<Option> ALL =
      List.of(
          OVERLAPS,
          GAP_WIDTH,
          EXPLODE,
          INVALID,
          SNAP,
          SNAP_WITHIN,
          MIN_WIDTH,
          MIN_AREA,
          GRID,
          INTERPOLATION);

  private GeometryOptions() {}
}
