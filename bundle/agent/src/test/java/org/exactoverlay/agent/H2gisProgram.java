package org.exactoverlay.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.h2gis.functions.factory.H2GISFunctions;

/** Turns a file of SQL expressions into a file of their values, as an in-memory H2GIS has them. */
public final class H2gisProgram {
  static final String FAILED = "FAILED ";

  private H2gisProgram() {}

  public static void main(String[] files) throws IOException, SQLException {
    List<String> values = new ArrayList<>();
    try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
        Statement statement = connection.createStatement()) {
      H2GISFunctions.load(connection);
      for (String expression : Files.readAllLines(Path.of(files[0]))) {
        try (ResultSet row = statement.executeQuery("SELECT " + expression)) {
          row.next();
          values.add(row.getString(1));
        } catch (SQLException e) {
          values.add(FAILED + e.getMessage().lines().findFirst().orElse(""));
        }
      }
    }
    Files.write(Path.of(files[1]), values);
  }
}
