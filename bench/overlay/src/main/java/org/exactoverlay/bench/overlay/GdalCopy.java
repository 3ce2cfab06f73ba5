package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.exactoverlay.testkit.Prerequisites;

/** The yardstick of a job from file to file: {@code ogr2ogr} merely copying its inputs. */
final class GdalCopy {
  private GdalCopy() {}

  /** A command's row: its speed against copying these GeoPackages, and its resident size. */
  static Row against(
      String title, Command ours, double seconds, List<Path> inputs, Target target, Effort effort)
      throws IOException {
    double copying = effort.alone() ? Double.NaN : 0;
    for (Path input : effort.alone() ? List.<Path>of() : inputs) {
      copying += OncePerRun.seconds("copy-" + input.getFileName(), () -> copy(input));
    }
    return ours.within(
        target.residentBytes,
        Row.against(title, seconds, "`ogr2ogr`'s copy", copying, target.speed));
  }

  /** The least speed against the copy, and the most memory. */
  record Target(double speed, long residentBytes) {}

  private static double copy(Path input) throws IOException {
    Prerequisites.require(Programs.isInstalled("ogr2ogr"), "ogr2ogr (apt-get install gdal-bin)");
    Path out = Programs.workFolder().resolve("copy.gpkg");
    Files.deleteIfExists(out);
    // Reading it first gives the copy as warm a file cache as our runs have.
    try (InputStream bytes = Files.newInputStream(input)) {
      bytes.transferTo(OutputStream.nullOutputStream());
    }
    double seconds =
        new Contender<>(
                "ogr2ogr", () -> Programs.run("ogr2ogr", out, input), Programs.Exit::orThrow)
            .time();
    Disagreement.unlessEqual("the copy's number of rows", rows(input), rows(out));
    Race.log("ogr2ogr " + input.getFileName(), List.of(seconds));
    Files.delete(out);
    return seconds;
  }

  /** Of a GeoPackage's one layer. */
  static long rows(Path file) {
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = connection.createStatement()) {
      String table;
      try (ResultSet names = statement.executeQuery("SELECT table_name FROM gpkg_contents")) {
        table = names.getString(1).replace("\"", "\"\"");
      }
      try (ResultSet count = statement.executeQuery("SELECT count(*) FROM \"" + table + "\"")) {
        return count.getLong(1);
      }
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot count the rows of " + file, e);
    }
  }
}
