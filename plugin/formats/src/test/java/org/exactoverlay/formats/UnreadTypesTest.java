package org.exactoverlay.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.exactoverlay.formats.Fixtures.column;
import static org.exactoverlay.formats.Fixtures.features;
import static org.exactoverlay.formats.Fixtures.layer;
import static org.exactoverlay.formats.Fixtures.patch;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.row;
import static org.exactoverlay.formats.Fixtures.sql;
import static org.exactoverlay.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;

/** A value outside the window widens its field as one inside does. */
class UnreadTypesTest {
  private static final ReadOptions CORNER =
      ReadOptions.defaults().withWindow(List.of(new Envelope(0, 0, 0, 0)));

  /** Each type, and a value that fits it. */
  private static final List<String> USUAL =
      List.of(
          "BOOLEAN=1",
          "SMALLINT=7",
          "MEDIUMINT=7",
          "INTEGER=7",
          "FLOAT=0.5",
          "DOUBLE=0.1",
          "NUMERIC=7",
          "DATE='2024-02-29'",
          "DATETIME='2024-02-29T10:00:00.000Z'",
          "BLOB=x'00'");

  private static final List<String> ODD =
      List.of(
          "NULL",
          "'n/a'",
          "2",
          "40000",
          "4000000000",
          "9007199254740993",
          "0.1",
          "x'31'",
          "'2023-02-30'",
          "'1582-10-10'",
          "'2024/02/29'",
          "'2024-02-29 10:00:00'",
          "'2024-02-29T24:00:00Z'",
          "'2024-02-29T10:00:00+02:00'",
          "'2024-02-29T10:00:00.000z'",
          "'10:00:00'");

  @TempDir Path folder;

  private Path diagonal() throws IOException {
    Object[][] rows =
        IntStream.range(0, 9)
            .mapToObj(i -> row("POINT (" + i + " " + i + ")", i))
            .toArray(Object[][]::new);
    return write(layer(List.of("n"), rows), folder.resolve("a.gpkg"));
  }

  /** The part is the first row alone. */
  static void assertTypedAsWhole(LayerFile whole, LayerFile part) {
    assertEquals(1, features(part).size());
    assertTrue(part.unread() > 0);
    assertEquals(Fixtures.types(whole), Fixtures.types(part));
    assertArrayEquals(
        features(whole).get(0).getAttributes().toArray(),
        features(part).get(0).getAttributes().toArray());
    assertEquals(whole.warnings(), part.warnings());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anyValueInAnyGeoPackageColumnGivesOneType(boolean indexed) throws Exception {
    Path path = diagonal();
    // The triggers that watch every update call functions that plain SQLite lacks.
    List<String> changes =
        new ArrayList<>(
            List.of(
                "BEGIN", "DROP TRIGGER rtree_a_geom_update3", "DROP TRIGGER rtree_a_geom_update4"));
    for (String usual : USUAL) {
      for (String odd : ODD) {
        String name = "\"100% " + changes.size() + "\"";
        changes.add("ALTER TABLE a ADD " + name + " " + usual.replace("=", " DEFAULT "));
        changes.add("UPDATE a SET " + name + " = " + odd + " WHERE n = 5");
      }
    }
    changes.addAll(
        List.of(
            "ALTER TABLE a ADD two INTEGER DEFAULT 1",
            "UPDATE a SET two = iif(n = 5, 0.5, 9007199254740993) WHERE n > 4",
            indexed ? "SELECT 1" : "DROP TRIGGER rtree_a_geom_insert",
            "COMMIT"));
    sql(path, changes.toArray(new String[0]));
    LayerFile part = LayerFiles.read(path, CORNER);
    assertTypedAsWhole(read(path), part);
    assertEquals(List.of("1"), column(part, "two"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2024-02-29T10:00:00.000Z", "2024-02-29 at some time."})
  void aFlatGeobufsDaysAreTypedByAllOfThem(String last) throws IOException {
    Path csv =
        Files.writeString(
            folder.resolve("a.csv"),
            "WKT,seen\nPOINT (0 0),\nPOINT (1 1),2024-01-01T00:00:01Z\nPOINT (9 9),2024-01-01T00:00:00Z");
    Path path = folder.resolve("a.fgb");
    LayerFiles.write(read(csv).featuresWithoutCrs(), path, WriteOptions.defaults());
    int at = new String(Files.readAllBytes(path), ISO_8859_1).lastIndexOf("2024-01-01");
    patch(path, bytes -> bytes.put(at, last.getBytes(UTF_8)));
    LayerFile part = LayerFiles.read(path, CORNER);
    assertTypedAsWhole(read(path), part);
    assertEquals(
        last.endsWith("Z") ? Timestamp.class : String.class, Fixtures.types(part).get("seen"));
  }

  @Test
  void aFlatGeobufsDaysStayDaysWhereTheWindowHasNone() throws IOException {
    Path csv =
        Files.writeString(
            folder.resolve("a.csv"), "WKT,seen\nPOINT (0 0),\nPOINT (9 9),2024-01-01");
    Path path = folder.resolve("a.fgb");
    LayerFiles.write(
        read(csv).featuresWithoutCrs(), path, WriteOptions.defaults().withSpatialIndex(true));
    assertEquals(java.sql.Date.class, Fixtures.types(LayerFiles.read(path, CORNER)).get("seen"));
  }
}
