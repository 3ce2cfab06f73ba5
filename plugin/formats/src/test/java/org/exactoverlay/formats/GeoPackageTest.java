package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.SQUARE;
import static org.exactoverlay.formats.Fixtures.assertRefused;
import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.awkward;
import static org.exactoverlay.formats.Fixtures.column;
import static org.exactoverlay.formats.Fixtures.features;
import static org.exactoverlay.formats.Fixtures.layer;
import static org.exactoverlay.formats.Fixtures.named;
import static org.exactoverlay.formats.Fixtures.names;
import static org.exactoverlay.formats.Fixtures.query;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.row;
import static org.exactoverlay.formats.Fixtures.shapes;
import static org.exactoverlay.formats.Fixtures.sql;
import static org.exactoverlay.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sqlite.SQLiteConfig;

class GeoPackageTest {
  @TempDir Path folder;
  private Path path;

  @BeforeEach
  void oneTable() throws IOException {
    path = write(named("first"), folder.resolve("a.gpkg"));
  }

  private LayerFile table(String name) throws IOException {
    return LayerFiles.read(path, ReadOptions.defaults().withLayer(name));
  }

  @Test
  void tablesAreAddedChosenAndReplacedOneAtATime() throws IOException {
    WriteOptions other = WriteOptions.defaults().withLayer("b");
    LayerFiles.write(named("second"), path, other);
    assertRefused(path, "--layer", "'a', 'b'");
    assertSays(assertThrows(IOException.class, () -> table("c")), "no layer 'c'");
    assertSays(
        assertThrows(IOException.class, () -> LayerFiles.write(named("third"), path, other)),
        "'b' exists",
        "--overwrite");
    LayerFiles.write(named("third"), path, other.withOverwrite(true));
    assertEquals(List.of("first"), column(table("A"), "name"));
    assertEquals(List.of("third"), column(table("b"), "name"));
  }

  @Test
  void namesStayText() throws IOException {
    String name = "x\"; DROP TABLE a; --' %s ?";
    List<String> fields = List.of(name, "select", "fid", "geom", "geometry");
    Object[] values = row(SQUARE, name, "b", 7, "c", "d");
    for (int i = 0; i < 2; i++) {
      LayerFiles.write(
          layer(fields, values, values),
          path,
          WriteOptions.defaults().withLayer(name).withOverwrite(true));
    }
    assertEquals(fields, names(table(name)));
    assertEquals(List.of(name, name), column(table(name), name));
    assertEquals(List.of(7, 7), column(table(name), "fid"));
    assertEquals(List.of("first"), column(table("a"), "name"));
    WriteOptions catalog = WriteOptions.defaults().withLayer("GPKG_contents").withOverwrite(true);
    assertSays(
        assertThrows(IOException.class, () -> LayerFiles.write(named("x"), path, catalog)),
        "reserved");
  }

  @Test
  void aValueOfAnotherTypeThanItsColumnIsKept() throws Exception {
    sql(
        path,
        "ALTER TABLE a ADD n MEDIUMINT DEFAULT 'many'",
        "ALTER TABLE a ADD m SMALLINT DEFAULT 5000000000");
    assertEquals(List.of("many"), column(read(path), "n"));
    assertEquals(List.of(5_000_000_000L), column(read(path), "m"));
    assertSays(read(path).warnings(), "'n'", "as text");
  }

  @Test
  void aFileWithAnotherProgramsPendingChangesIsNotReplaced() throws Exception {
    try (Connection editor = new SQLiteConfig().createConnection("jdbc:sqlite:" + path);
        Statement statement = editor.createStatement()) {
      statement.execute("PRAGMA journal_mode = WAL");
      statement.execute("ALTER TABLE a ADD n MEDIUMINT DEFAULT 1");
      assertEquals(List.of(1), column(read(path), "n"));
      assertSays(assertThrows(IOException.class, () -> write(named("x"), path)), "Close the file");
    }
    assertEquals(List.of("x"), column(read(write(named("x"), path)), "name"));
  }

  @Test
  void aFileInWriteAheadModeIsReadWithoutWritingBesideIt() throws IOException {
    Path alone = Files.createDirectory(folder.resolve("read only"));
    Path file = Files.copy(awkward("wal_mode.gpkg"), alone.resolve("w.gpkg"));
    FileTime untouched = FileTime.fromMillis(0);
    Files.setLastModifiedTime(alone, untouched);
    assertEquals(1, features(read(file)).size());
    // This holds for the administrator too, whom no permission would stop.
    assertEquals(untouched, Files.getLastModifiedTime(alone));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-journal", "-wal"})
  void theLogOfADeletedFileIsNoObstacle(String suffix) throws IOException {
    Files.delete(path);
    Path log = Files.writeString(folder.resolve("a.gpkg" + suffix), "stale".repeat(500));
    LayerFiles.write(named("new"), path, WriteOptions.defaults());
    assertFalse(Files.exists(log));
    assertEquals(List.of("new"), column(read(path), "name"));
  }

  /** The sizes lie on both sides of a full node and of a full second level. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 51, 52, 2601, 2602})
  void thePackedIndexIsSoundAndCanBeEdited(int size) throws Exception {
    Random random = new Random(size);
    List<Object> points = new ArrayList<>(Arrays.asList(null, "POINT EMPTY"));
    for (int i = 0; i < size; i++) {
      points.add(
          i == 7
              ? "POINT (1e300 -1e-300)"
              : "POINT (" + random.nextGaussian() + " " + random.nextGaussian() + ")");
    }
    write(shapes(points.toArray()), path);
    assertEquals("ok", query(path, "SELECT rtreecheck('rtree_a_geom')"));
    assertEquals("" + size, query(path, "SELECT count(*) FROM rtree_a_geom WHERE maxx >= -9"));
    sql(
        path,
        "DELETE FROM rtree_a_geom WHERE id % 3 > 0",
        "INSERT INTO rtree_a_geom SELECT fid + 9000, 0, fid, 0, 1 FROM a");
    assertEquals("ok", query(path, "SELECT rtreecheck('rtree_a_geom')"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT NULL AS geom, i FROM endless",
        "SELECT NULL AS geom, max(i) FROM endless",
        "SELECT NULL AS geom, zeroblob(900000000)",
        "SELECT NULL AS geom, zeroblob(50000) FROM endless"
      })
  void aViewWithoutEndIsRefused(String select) throws Exception {
    sql(
        path,
        "DROP TABLE a",
        "CREATE VIEW a AS WITH RECURSIVE endless(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM endless) "
            + select);
    assertRefused(path, "far more than");
  }

  @Test
  void aLyingOrAbsurdlyNestedGeometryNamesItsFeature() throws Exception {
    String update = "UPDATE a SET geom = x'4750000100000000";
    sql(
        path,
        "DROP TRIGGER rtree_a_geom_update1",
        "DROP TRIGGER rtree_a_geom_update2",
        "DROP TRIGGER rtree_a_geom_update3",
        "DROP TRIGGER rtree_a_geom_update4");
    sql(path, update + "0102000000FFFFFF7F'");
    assertRefused(path, "feature 1", "2147483647");
    sql(path, update + "010700000001000000".repeat(20_000) + "'");
    assertRefused(path, "feature 1", "nested");
  }

  @Test
  void keysMatchTheIndexWhateverCountAnEarlierTableLeft() throws Exception {
    Path path = Fixtures.write(Fixtures.named("a"), folder.resolve("a.gpkg"));
    Fixtures.sql(path, "INSERT INTO sqlite_sequence VALUES ('b', 70)");
    LayerFiles.write(Fixtures.named("b", "c"), path, WriteOptions.defaults().withLayer("b"));
    assertEquals(
        "1,2",
        Fixtures.query(path, "SELECT group_concat(fid) FROM b JOIN rtree_b_geom ON fid = id"));
  }

  @Test
  void aTableWithNoFieldsKeepsItsRows() throws Exception {
    Path path = Fixtures.write(Fixtures.shapes(Fixtures.SQUARE), folder.resolve("a.gpkg"));
    Fixtures.sql(
        path,
        "CREATE TABLE bare (fid INTEGER PRIMARY KEY)",
        "INSERT INTO bare VALUES (5), (6)",
        "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('bare', 'attributes')");
    LayerFile bare = LayerFiles.read(path, ReadOptions.defaults().withLayer("bare"));
    Path copy = Fixtures.write(bare.featuresWithoutCrs(), folder.resolve("b.gpkg"));
    assertEquals(List.of("1", "2"), Fixtures.ids(Fixtures.read(copy)));
  }
}
