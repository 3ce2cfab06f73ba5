package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The .prj beside a file that has no place for a CRS. A Shapefile of the same name owns it. */
public final class PrjFile {
  private PrjFile() {}

  public static Path of(Path path) {
    return FileNames.companion(path, "prj");
  }

  public static boolean belongsTo(Path path) {
    return !Files.exists(FileNames.companion(path, "shp"));
  }

  /** Null if the file has none of its own. */
  public static @Nullable Crs read(Path path) throws IOException {
    return belongsTo(path) ? Crs.parse(TextFiles.companion(of(path))) : null;
  }

  /** For a file whose CRS nothing else gives. */
  public static void warnIfForeign(Path path, Warnings warnings) {
    if (!belongsTo(path) && Files.exists(of(path))) {
      warnings.add(
          "the .prj beside it belongs to the Shapefile of the same name, and is not used. --crs names its CRS.");
    }
  }
}
