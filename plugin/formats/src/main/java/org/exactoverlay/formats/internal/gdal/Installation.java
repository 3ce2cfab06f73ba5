package org.exactoverlay.formats.internal.gdal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folder that holds GDAL's {@code ogr2ogr} and {@code ogrinfo}. */
record Installation(Path folder, String suffix) {
  /** Names that folder, in place of any search. */
  static final String VARIABLE = "EXACT_OVERLAY_GDAL";

  /** Does the same from Java, and comes first. */
  static final String PROPERTY = "exactoverlay.gdal";

  static Installation find(Converted format) throws IOException {
    String named = System.getProperty(PROPERTY, System.getenv().getOrDefault(VARIABLE, ""));
    Installation found = first(named.isEmpty() ? candidates(System.getenv()) : paths(named, false));
    if (found == null) {
      throw new IOException(
          "it is "
              + format.title()
              + ", which is read through GDAL, and ogr2ogr and ogrinfo "
              + (named.isEmpty() ? "were not found" : "are not in " + named)
              + ". Install QGIS, or GDAL alone (gdal-bin on Debian and Ubuntu, gdal in Homebrew"
              + " or OSGeo4W), or set "
              + VARIABLE
              + " to their folder.");
    }
    return found;
  }

  static @Nullable Installation first(List<Path> folders) {
    for (Path folder : folders) {
      for (String suffix : List.of("", ".exe")) {
        Installation here = new Installation(folder.toAbsolutePath(), suffix);
        if (Files.isExecutable(here.program("ogr2ogr"))
            && Files.isExecutable(here.program("ogrinfo"))) {
          return here;
        }
      }
    }
    return null;
  }

  /** The PATH, then the QGIS that started us, then wherever QGIS and GDAL install themselves. */
  static List<Path> candidates(Map<String, String> variables) {
    Map<String, String> environment = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    environment.putAll(variables);
    List<Path> folders = paths(environment.getOrDefault("PATH", ""), true);
    List<Path> homes = paths(environment.getOrDefault("OSGEO4W_ROOT", ""), true);
    for (Path prefix : paths(environment.getOrDefault("QGIS_PREFIX_PATH", ""), true)) {
      homes.addAll(List.of(prefix, prefix.resolve("../..").normalize()));
    }
    List<Path> parents = paths(environment.getOrDefault("ProgramFiles", ""), true);
    parents.addAll(paths(environment.getOrDefault("SystemDrive", "") + File.separator, true));
    parents.add(Path.of("/Applications"));
    for (Path parent : parents) {
      String[] names = Objects.requireNonNullElse(parent.toFile().list(), new String[0]);
      Stream.of(names)
          .filter(name -> name.startsWith("QGIS") || name.startsWith("OSGeo4W"))
          .sorted(Comparator.reverseOrder())
          .forEach(name -> homes.add(parent.resolve(name)));
    }
    homes.addAll(List.of(Path.of("/opt/homebrew"), Path.of("/usr/local"), Path.of("/usr")));
    for (Path home : homes) {
      for (String inside : List.of("bin", "Contents/MacOS/bin", "Contents/MacOS")) {
        folders.add(home.resolve(inside));
      }
    }
    return folders;
  }

  /** A search leaves out relative folders, which would run a program that came with the data. */
  private static List<Path> paths(String list, boolean absoluteOnly) {
    List<Path> paths = new ArrayList<>();
    for (String entry : list.split(File.pathSeparator, -1)) {
      // Java on Windows refuses some characters that a PATH may have.
      if (!entry.matches("|.*[\"<>|*?].*") && (!absoluteOnly || new File(entry).isAbsolute())) {
        paths.add(Path.of(entry));
      }
    }
    return paths;
  }

  Path program(String name) {
    return folder.resolve(name + suffix);
  }

  /** QGIS's start-up script tells GDAL where its data are. Outside QGIS nobody has. */
  void completeEnvironment(Map<String, String> environment) {
    for (String place :
        List.of(
            "../share",
            "../apps/gdal/share",
            "../Resources",
            "../../Resources",
            "../Resources/qgis")) {
      Path data = folder.resolve(place).normalize();
      if (Files.isDirectory(data.resolve("gdal"))) {
        environment.putIfAbsent("GDAL_DATA", data.resolve("gdal").toString());
      }
      if (Files.exists(data.resolve("proj/proj.db")) && !environment.containsKey("PROJ_DATA")) {
        environment.putIfAbsent("PROJ_LIB", data.resolve("proj").toString());
      }
    }
  }
}
