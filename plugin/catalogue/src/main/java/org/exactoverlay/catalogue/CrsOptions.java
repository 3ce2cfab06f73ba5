package org.exactoverlay.catalogue;

import java.util.List;

/** The options on coordinate reference systems. Each one's help says what it does. */
public final class CrsOptions {
  public static final Option CRS =
      Option.named(
              "crs",
              Option.Type.CRS,
              "CRS",
              "A layer's CRS, where its file has none or a wrong one: EPSG:4326.")
          .perLayer()
          .commandLineOnly()
          .build();

  public static final Option ASSUME_SAME_CRS =
      Option.named(
              "assume-same-crs",
              Option.Type.FLAG,
              "Reproject nothing",
              "Reprojects nothing, whatever the layers declare.")
          .only(Tool.onSeveralLayers())
          .advanced()
          .build();

  public static final Option TARGET_CRS =
      Option.named(
              "target-crs",
              Option.Type.CRS,
              "Target CRS",
              "The CRS of the overlay and its result, if not the first layer's: EPSG:4326.")
          .advanced()
          .build();

  /** A process's caller should not choose a server's files, and QGIS has grids of its own. */
  public static final Option SHIFT_GRID =
      Option.named(
              "shift-grid",
              Option.Type.TEXT,
              "Datum shift grid",
              "An NTv2 grid (.gsb) for the shift between the layers' datums, in either direction.")
          .label("FILE")
          .commandLineOnly()
          .advanced()
          .build();

  public static final Option ACCEPT_CRS_ERROR =
      Option.named(
              "accept-crs-error",
              Option.Type.FLAG,
              "Accept an unknown datum shift",
              "Goes on where no datum shift is known, and a layer may be hundreds of metres off.")
          .advanced()
          .build();

  public static final Option ON_ELLIPSOID =
      Option.named(
              "on-ellipsoid",
              Option.Type.FLAG,
              "Measure on the ellipsoid",
              "Measures areas, lengths and shares on the ellipsoid, and not as projected.")
          .advanced()
          .build();

  static final List<Option> ALL =
      List.of(CRS, ASSUME_SAME_CRS, TARGET_CRS, SHIFT_GRID, ACCEPT_CRS_ERROR, ON_ELLIPSOID);

  private CrsOptions() {}
}
