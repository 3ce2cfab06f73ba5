package org.exactoverlay.catalogue;

import java.util.List;

/** The command line's options on reading each layer's file. */
final class ReadingOptions {
  static final List<Option> ALL =
      List.of(
          reading("where", "CQL", "Uses only the features that pass: \"STATE = 'GA'\".")
              .repeatable()
              .build(),
          reading("layer", "NAME", "Which layer to read from a file that has several.").build(),
          reading("encoding", "NAME", "The character set of a file's text: windows-1252.").build(),
          reading(
                  "geometry-column",
                  "NAME",
                  "The column of a CSV or Parquet file that holds the geometry.")
              .build(),
          reading("x-column", "NAME", "The column of a CSV file that holds longitude or x.")
              .build(),
          reading("y-column", "NAME", "The column of a CSV file that holds latitude or y.").build(),
          reading("delimiter", "CHARACTER", "What separates a CSV file's columns: ';' or tab.")
              .build(),
          reading(
                  "arc-tolerance",
                  "NUMBER",
                  "How far segments may lie from the arcs that they replace, in the layer's units.")
              .build(),
          reading("label", "TEXT", "What messages call a layer, in place of its file name.")
              .build());

  private ReadingOptions() {}

  private static Option.Builder reading(String id, String label, String help) {
    return Option.named(id, Option.Type.TEXT, id, help).label(label).perLayer().commandLineOnly();
  }
}
