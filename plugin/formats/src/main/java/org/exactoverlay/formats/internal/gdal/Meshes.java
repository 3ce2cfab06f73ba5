package org.exactoverlay.formats.internal.gdal;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.formats.internal.Warnings;
import org.sqlite.SQLiteConfig;

/** Takes the 3D meshes out of the GeoPackage that GDAL wrote. Their features keep their rows. */
final class Meshes {
  private static final int NAMED = 5;

  /** GDAL registers each type beyond the standard's that it writes, also inside a collection. */
  private static final String ANY =
      "SELECT 1 FROM gpkg_extensions WHERE extension_name IN"
          + " ('gpkg_geom_POLYHEDRALSURFACE', 'gpkg_geom_TIN', 'gpkg_geom_TRIANGLE')";

  /** The start of a polyhedral surface, a TIN or a triangle with Z or ZM, in little-endian WKB. */
  private static final List<String> STARTS =
      List.of("01F7030000", "01F8030000", "01F9030000", "01C70B0000", "01C80B0000", "01C90B0000");

  private Meshes() {}

  static void leaveOut(Path converted, Warnings warnings) throws IOException {
    String address = "jdbc:sqlite:" + converted.toUri().toASCIIString();
    try (Connection connection = new SQLiteConfig().createConnection(address);
        Statement sql = connection.createStatement()) {
      if (column(sql, "SELECT 1 FROM sqlite_master WHERE name = 'gpkg_extensions'").isEmpty()
          || column(sql, ANY).isEmpty()) {
        return;
      }
      List<String> tests =
          STARTS.stream()
              .map(start -> "instr(%s, x'%s')".formatted(Conversion.SHAPE, start))
              .toList();
      String where = " WHERE " + String.join(" OR ", tests);
      List<String> ids =
          column(sql, "SELECT " + Conversion.KEY + " FROM " + Conversion.TABLE + where);
      int count =
          sql.executeUpdate(
              "UPDATE " + Conversion.TABLE + " SET " + Conversion.SHAPE + " = NULL" + where);
      if (count > 0) {
        warnings.add(
            "3D meshes are not read, so the geometry of feature "
                + String.join(", ", ids)
                + (count > ids.size() ? " and " + (count - ids.size()) + " more" : "")
                + " is left out");
      }
    } catch (SQLException e) {
      throw new IOException("what GDAL made of it cannot be read: " + e.getMessage(), e);
    }
  }

  private static List<String> column(Statement sql, String query) throws SQLException {
    List<String> values = new ArrayList<>();
    try (ResultSet result = sql.executeQuery(query + " LIMIT " + NAMED)) {
      while (result.next()) {
        values.add(result.getString(1));
      }
    }
    return values;
  }
}
