package org.exactoverlay.catalogue;

import java.util.List;

/** The command line's options on reading each layer's file. */
final class ReadingOptions {
  static final List<Option> ALL =
      List.of(
          reading("where", "CQL", "Uses only the features that pass: \"STATE = 'GA'\".")
              .repeatable()
              .build(),
          reading("layer", "NAME", "The table of a GeoPackage, or the Shapefile of a zip, to read.")
              .build(),
          reading("encoding", "NAME", "The character set of a file's text: windows-1252.").build(),
          reading("geometry-column", "NAME", "The column of a CSV file that holds WKT.").build(),
          reading("delimiter", "CHARACTER", "What separates a CSV file's columns: ';' or tab.")
              .build(),
          reading("label", "TEXT", "What messages call a layer, in place of its file name.")
              .build());

  private ReadingOptions() {}

  private static Option.Builder reading(String id, String label, String help) {
    return Option.named(id, Option.Type.TEXT, id, help).label(label).perLayer().commandLineOnly();
  }
}
