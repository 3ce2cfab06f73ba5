package org.exactoverlay.formats.internal.gpkg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WriteOptions;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Format;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Source;
import org.exactoverlay.formats.internal.Staging;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Workspace;

/** OGC GeoPackage. A write replaces one table, in a copy of the file, and keeps the others. */
public final class GeoPackage implements Format {
  @Override
  public Layer read(Path path, ReadOptions options, Workspace space, Warnings warnings)
      throws IOException {
    try (Database database = Database.forReading(path)) {
      return new GeoPackageReader(database, options, space, warnings).read();
    } catch (SQLException e) {
      throw Database.failure(e);
    }
  }

  @Override
  public List<String> layers(Path path) throws IOException {
    try (Database database = Database.forReading(path)) {
      String query =
          "SELECT table_name FROM gpkg_contents WHERE lower(data_type) = 'features' ORDER BY 1";
      return database.query(query).stream().map(row -> row.get(0)).toList();
    } catch (SQLException e) {
      throw Database.failure(e);
    }
  }

  @Override
  public void write(
      Source source, Staging staging, WriteOptions options, Workspace space, Warnings warnings)
      throws IOException {
    Layer layer = source.gather();
    if (holdsData(staging.target())) {
      Files.copy(staging.target(), staging.file());
    } else {
      // SQLite would apply the logs of a deleted database to the file that takes its place.
      for (String log : List.of("-wal", "-shm", "-journal")) {
        Files.deleteIfExists(Database.log(staging.target(), log));
      }
    }
    try (Database database = Database.forWriting(staging.file());
        Inserts inserts = new Inserts(database)) {
      GeoPackageWriter writer = new GeoPackageWriter(database, inserts, layer, space, warnings);
      for (int row = 0; row < layer.rows().size(); row++) {
        writer.add(row);
        space.step();
      }
      writer.finish();
      database.commit();
    } catch (SQLException e) {
      throw Database.failure(e);
    }
  }

  @Override
  public void checkReplaceable(Path path, WriteOptions options) throws IOException {
    String table = options.layer().orElse(FileNames.stem(path));
    if (table.toLowerCase(Locale.ROOT).matches("(?s)(gpkg|sqlite|rtree)_.*")) {
      throw new IOException(
          "the table name "
              + Problems.quote(table)
              + " is reserved. Choose another with --output-layer.");
    }
    for (String log : List.of("-wal", "-journal")) {
      // SQLite would apply such a log to the file that took its database's place.
      if (holdsData(path) && holdsData(Database.log(path, log))) {
        throw new IOException(
            "another program has unsaved changes in "
                + Database.log(path, log).getFileName()
                + ". Close the file there first.");
      }
    }
    if (options.layer().isEmpty()) {
      Format.super.checkReplaceable(path, options);
    }
    if (holdsData(path)) {
      try (Database database = Database.forReading(path)) {
        if (!options.overwrite() && database.has(table)) {
          throw new IOException(
              "its table " + Problems.quote(table) + " exists. Use --overwrite to replace it.");
        }
      } catch (SQLException e) {
        throw Database.failure(e);
      }
    }
  }

  private static boolean holdsData(Path file) throws IOException {
    return Files.exists(file) && Files.size(file) > 0;
  }
}
