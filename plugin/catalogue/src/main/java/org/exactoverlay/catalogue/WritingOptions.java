package org.exactoverlay.catalogue;

import java.util.List;

/** The command line's options on writing the result's file. */
final class WritingOptions {
  static final List<Option> ALL =
      List.of(
          writing("output-layer", Option.Type.TEXT, "The result's table, in a GeoPackage.")
              .label("NAME")
              .build(),
          writing(
                  "spatial-index",
                  Option.Type.FLAG,
                  "Indexes a .fgb or .parquet result, which sorts its rows by place.")
              .build(),
          writing(
                  "overwrite",
                  Option.Type.FLAG,
                  "Replaces earlier results. An input is never replaced.")
              .build());

  private WritingOptions() {}

  private static Option.Builder writing(String id, Option.Type type, String help) {
    return Option.named(id, type, id, help).commandLineOnly();
  }
}
