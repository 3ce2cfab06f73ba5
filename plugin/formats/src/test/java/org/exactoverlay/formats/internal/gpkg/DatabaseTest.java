package org.exactoverlay.formats.internal.gpkg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sqlite.SQLiteConfig;

class DatabaseTest {
  @ParameterizedTest
  @CsvSource({
    "file://server/share/a%20b.gpkg, file:////server/share/a%20b.gpkg",
    "file://my_server/share/a.gpkg, file:////my_server/share/a.gpkg",
    "file:///C:/data/a.gpkg, file:///C:/data/a.gpkg"
  })
  void theServerOfAWindowsShareGoesIntoThePath(URI file, String address) {
    assertEquals(address, Database.address(file));
  }

  /** Elsewhere than on Windows, such an address names a folder at the root. */
  @Test
  void sqliteTakesThatAddress(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("a.gpkg");
    String uri = file.toUri().toASCIIString().replace("file:///", "file://");
    assertThrows(
        SQLException.class, () -> new SQLiteConfig().createConnection("jdbc:sqlite:" + uri));
    new SQLiteConfig().createConnection("jdbc:sqlite:" + Database.address(URI.create(uri))).close();
    assertTrue(Files.exists(file));
  }
}
