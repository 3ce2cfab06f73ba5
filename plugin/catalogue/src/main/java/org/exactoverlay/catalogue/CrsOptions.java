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

  static final List<Option> ALL = List.of(CRS, ASSUME_SAME_CRS);

  private CrsOptions() {}
}
