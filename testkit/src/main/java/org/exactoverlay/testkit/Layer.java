package org.exactoverlay.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** The reference layers, in longitude and latitude: WGS 84 for France, and otherwise NAD83. */
public enum Layer {
  COUNTIES,
  AQUIFERS,
  HOUSE,
  SENATE,
  SENATE_DRIFT,
  COMMUNES,
  CANTONS,
  /** {@link #HOUSE} turned 0.1° counter-clockwise about (−84, 35). It has no file. */
  ROTATED;

  /** Its geometries in file order, on JTS's default coordinate arrays. Each call reads afresh. */
  public List<Geometry> read() {
    return switch (this) {
      case COUNTIES -> PolygonFiles.shapefile(file());
      case AQUIFERS -> PolygonFiles.geoJson(file());
      case HOUSE, SENATE, SENATE_DRIFT, COMMUNES, CANTONS -> PolygonFiles.geoPackage(file());
      case ROTATED -> {
        AffineTransformation turn =
            AffineTransformation.rotationInstance(Math.toRadians(0.1), -84, 35);
        yield HOUSE.read().stream().map(turn::transform).toList();
      }
    };
  }

  /** Its file, to be read only. The GeoPackages are unpacked into target on first use. */
  public Path file() {
    return switch (this) {
      case COUNTIES -> Prerequisites.shared("data/counties.shp");
      case AQUIFERS -> Prerequisites.shared("data/aquifers.geojson");
      case HOUSE -> unpacked("districts", "house.gpkg");
      case SENATE -> unpacked("districts", "senate.gpkg");
      case SENATE_DRIFT -> unpacked("districts", "senate-drift.gpkg");
      case COMMUNES -> unpacked("france", "communes.gpkg");
      case CANTONS -> unpacked("france", "cantons.gpkg");
      case ROTATED -> throw new IllegalStateException("The rotated layer has no file");
    };
  }

  private static synchronized Path unpacked(String archiveName, String name) {
    Path archive = Prerequisites.shared("data/" + archiveName + ".tar.xz");
    Path folder = Prerequisites.root().resolve("target").resolve(archiveName);
    if (Files.exists(folder.resolve(name))) {
      return folder.resolve(name);
    }
    try {
      // Files are renamed into place, so another process never sees half of one.
      Path scratch = Files.createTempDirectory(Files.createDirectories(folder), "unpacking");
      Process tar =
          new ProcessBuilder("tar", "-xf", archive.toString(), "-C", scratch.toString())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      if (tar.onExit().join().exitValue() != 0) {
        throw new IOException("tar could not unpack " + archive + "; it needs xz");
      }
      try (Stream<Path> files = Files.list(scratch)) {
        for (Path file : files.toList()) {
          Files.move(file, folder.resolve(file.getFileName()), StandardCopyOption.ATOMIC_MOVE);
        }
      }
      Files.delete(scratch);
      return folder.resolve(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
