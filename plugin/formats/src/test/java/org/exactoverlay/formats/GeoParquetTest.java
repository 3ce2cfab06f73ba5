package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.SQUARE;
import static org.exactoverlay.formats.Fixtures.assertRefused;
import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.crs;
import static org.exactoverlay.formats.Fixtures.features;
import static org.exactoverlay.formats.Fixtures.ids;
import static org.exactoverlay.formats.Fixtures.names;
import static org.exactoverlay.formats.Fixtures.patch;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.run;
import static org.exactoverlay.formats.Fixtures.shapes;
import static org.exactoverlay.formats.Fixtures.texts;
import static org.exactoverlay.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;

/** DuckDB, which has its own Parquet and WKB code, is the oracle for both directions. */
class GeoParquetTest {
  /** Laid out as Overture's buildings are. */
  private static final String BUILDINGS =
      """
      SELECT 'b' || i AS id, ST_AsWKB(format('POLYGON (({0} 0, {0}.1 0, {0} 0.1, {0} 0))', i)::GEOMETRY) AS geometry,
        {xmin: i::FLOAT, xmax: (i + 0.1)::FLOAT, ymin: 0::FLOAT, ymax: 0.1::FLOAT} AS bbox,
        {'primary': 'Doña ' || i % 3, common: MAP {'fr': 'x'}} AS names,
        [{dataset: 'OSM', confidence: NULL::DOUBLE, span: [0.5::DOUBLE, 1]}] AS sources,
        (i / 4)::DOUBLE AS height FROM range(ROWS) t(i)
      """;

  private static final String COVERED =
      "'encoding': 'WKB', 'geometry_types': ['Polygon', 'MultiPolygon'], 'covering': {'bbox': {'xmin': ['bbox', 'xmin'],"
          + " 'ymin': ['bbox', 'ymin'], 'xmax': ['bbox', 'xmax'], 'ymax': ['bbox', 'ymax']}}";

  private static Connection duck;

  @TempDir Path folder;

  @BeforeAll
  static void open() throws SQLException {
    Properties settings = new Properties();
    settings.putAll(Map.of("autoinstall_known_extensions", "false", "threads", "1"));
    duck = DriverManager.getConnection("jdbc:duckdb:", settings);
  }

  @AfterAll
  static void close() throws SQLException {
    duck.close();
  }

  /** Every row as text. */
  private static List<List<String>> ask(String query, Path file) throws SQLException {
    List<List<String>> rows = new ArrayList<>();
    try (Statement statement = duck.createStatement();
        ResultSet result = statement.executeQuery(query.replace("FILE", "'" + file + "'"))) {
      while (result.next()) {
        rows.add(new ArrayList<>());
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          rows.get(rows.size() - 1).add(result.getString(i));
        }
      }
    }
    return rows;
  }

  private Path theirs(String query, String options) throws SQLException {
    Path path = folder.resolve("theirs.parquet");
    try (Statement statement = duck.createStatement()) {
      statement.execute("COPY (" + query + ") TO '" + path + "' (FORMAT parquet" + options + ")");
    }
    return path;
  }

  private static String geo(String column) {
    String json =
        "{'version': '1.1.0', 'primary_column': 'geometry', 'columns': {'geometry': {"
            + column
            + "}}}";
    return ", KV_METADATA {geo: '" + json.replace('\'', '"') + "'}";
  }

  private static JsonObject description(Path file) throws SQLException {
    String json =
        ask("SELECT decode(value) FROM parquet_kv_metadata(FILE) WHERE key = 'geo'", file)
            .get(0)
            .get(0);
    return JsonParser.parseString(json)
        .getAsJsonObject()
        .getAsJsonObject("columns")
        .getAsJsonObject("geometry");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"zstd", "snappy", "gzip", "lz4_raw", "uncompressed", "zstd, PARQUET_VERSION V2"})
  void everyWayOfSavingGivesTheSameBuildings(String way) throws Exception {
    LayerFile file =
        read(
            theirs(
                BUILDINGS.replace("ROWS", "3000"),
                ", ROW_GROUP_SIZE 2048, COMPRESSION " + way + geo(COVERED)));
    assertEquals(List.of("id", "names", "sources", "height"), names(file));
    assertEquals("EPSG:4326", crs(file));
    assertEquals(List.of(), file.warnings());
    SimpleFeature last = features(file).get(2999);
    assertEquals("theirs.2999", last.getID());
    assertEquals(
        List.of(
            "MULTIPOLYGON (((2999 0, 2999.1 0, 2999 0.1, 2999 0)))",
            "b2999",
            "{\"primary\":\"Doña 2\",\"common\":{\"fr\":\"x\"}}",
            "[{\"dataset\":\"OSM\",\"confidence\":null,\"span\":[0.5,1.0]}]",
            "749.75"),
        last.getAttributes().stream().map(Object::toString).toList());
  }

  @Test
  void rowGroupsOutsideTheWindowAreNotRead() throws Exception {
    Path path = theirs(BUILDINGS.replace("ROWS", "6000"), ", ROW_GROUP_SIZE 2048" + geo(COVERED));
    int start =
        Integer.parseInt(
            ask(
                    "SELECT data_page_offset FROM parquet_metadata(FILE) WHERE path_in_schema = 'geometry'",
                    path)
                .get(0)
                .get(0));
    patch(path, bytes -> bytes.put(start, new byte[200]));
    assertRefused(path);
    // As a float, 4095.1 is a little more than itself, and 2047.1 a little less.
    LayerFile file =
        LayerFiles.read(
            path, ReadOptions.defaults().withWindow(List.of(new Envelope(4095.1, 4096, 0, 1))));
    assertEquals(List.of("4095", "4096"), ids(file));
    assertEquals(5998, file.unread());
  }

  /** The odd values lie in a row group that is skipped, or beside the wanted row in its own. */
  @ParameterizedTest
  @ValueSource(ints = {5, 4000})
  void aValueOutsideTheWindowWidensItsField(int odd) throws Exception {
    String columns =
        """
        , if(i = ODD, 18446744073709551615, 1)::UBIGINT AS big, 1::UBIGINT AS small,
          if(i = ODD, 123456789012345.678, 1.5)::DECIMAL(18,3) AS long, 1.5::DECIMAL(18,3) AS short,
          if(i = ODD, 1e30 + 0, 1)::DECIMAL(38,0) + 1 AS huge,
          if(i = ODD, DATE '1582-10-10', DATE '2024-01-01') AS day,
          if(i = ODD, TIME '01:02:03.5', TIME '01:02:03') AS time FROM range(4096)
        """;
    String query = BUILDINGS.replace("FROM range(ROWS)", columns.replace("ODD", "" + odd));
    Path path = theirs(query, ", ROW_GROUP_SIZE 2048" + geo(COVERED));
    LayerFile part =
        LayerFiles.read(path, ReadOptions.defaults().withWindow(List.of(new Envelope(0, 0, 0, 0))));
    UnreadTypesTest.assertTypedAsWhole(read(path), part);
    assertEquals(
        List.of("1", 1L, "1.5", 1.5, "2", "2024-01-01", "01:02:03"),
        features(part).get(0).getAttributes().subList(5, 12));
  }

  @Test
  void aHalfFloatIsTheNumberThatTheLibraryPrints() throws Exception {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required fixed_len_byte_array(2) half (FLOAT16); }");
    Path path = folder.resolve("half.parquet");
    List<Float> expected = new ArrayList<>();
    try (ParquetWriter<Group> out =
        ExampleParquetWriter.builder(new LocalOutputFile(path))
            .withConf(new PlainParquetConfiguration())
            .withType(schema)
            .build()) {
      for (int bits = 0; bits < 1 << 16; bits += bits % 1024 == 3 ? 1020 : 1) {
        Binary half = Binary.fromConstantByteArray(new byte[] {(byte) bits, (byte) (bits >> 8)});
        out.write(new SimpleGroup(schema).append("half", half));
        expected.add(
            Float.valueOf(schema.getType(0).asPrimitiveType().stringifier().stringify(half)));
      }
    }
    assertTrue(expected.containsAll(List.of(1f, -2f, -0f, 0x1p-24f, Float.POSITIVE_INFINITY)));
    assertEquals(expected, Fixtures.column(read(path), "half"));
  }

  @Test
  void aBoxThatWasRoundedInwardsLosesNothing() throws Exception {
    assertTrue(2047.1f < 2047.1);
    Path path = theirs(BUILDINGS.replace("ROWS", "2048"), geo(COVERED));
    assertEquals(
        List.of("2047"),
        ids(
            LayerFiles.read(
                path,
                ReadOptions.defaults().withWindow(List.of(new Envelope(2047.1, 2048, 0, 1))))));
  }

  @Test
  void everyTypeIsRead() throws Exception {
    String query =
        """
        SELECT true, 200::UTINYINT, 4000000000::UINTEGER, 18446744073709551615::UBIGINT, 0.1::FLOAT, 1.25::DECIMAL(9,2),
          12::DECIMAL(30,0), DATE '1899-12-31', TIME '01:02:03', TIMESTAMP '1969-12-31 23:59:59.5',
          TIMESTAMPTZ '2024-03-04 10:00:00+02', '00000000-0000-0000-0000-00000000000a'::UUID, 'a'::BLOB,
          []::INT[], [[1, NULL], NULL], {day: DATE '2020-01-02', nan: 'NaN'::DOUBLE}, 'POINT (1 2)'::GEOMETRY AS g
        """;
    Path csv = write(read(theirs(query, "")).featuresWithoutCrs(), folder.resolve("a.csv"));
    assertEquals(
        "POINT (1.0 2.0),true,200,4000000000,18446744073709551615,0.1,1.25,12,1899-12-31,01:02:03,1969-12-31T23:59:59.500,"
            + "2024-03-04T08:00:00.000Z,00000000-0000-0000-0000-00000000000a,61,[],\"[[1,null],null]\","
            + "\"{\"\"day\"\":\"\"2020-01-02\"\",\"\"nan\"\":null}\"",
        Files.readAllLines(csv).get(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"V1", "V2", "BOTH", "NONE"})
  void theGeometryIsFoundByMetadataOrByType(String version) throws Exception {
    List<String> shapes =
        List.of(
            "POINT Z(1 2 3)",
            "LINESTRING (1 2, 3 4)",
            SQUARE,
            "GEOMETRYCOLLECTION (POINT (80 80))");
    Path path =
        theirs(
            "SELECT unnest(['" + String.join("','", shapes) + "'])::GEOMETRY AS outline",
            ", GEOPARQUET_VERSION '" + version + "'");
    assertEquals(shapes, texts(read(path)));
    assertEquals("EPSG:4326", crs(read(path)));
    assertTrue(
        ids(LayerFiles.read(
                path, ReadOptions.defaults().withWindow(List.of(new Envelope(80, 81, 80, 81)))))
            .contains("3"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      point           | {x: 1e0, y: 2e0, z: 3e0}                                          | POINT Z(1 2 3)
      multilinestring | [[{x: 1e0, y: 2e0}, {x: 3e0, y: 4e0}]]                            | MULTILINESTRING ((1 2, 3 4))
      multipolygon    | [[[{x: 0e0, y: 0e0}, {x: 1e0, y: 0e0}, {x: 1e0, y: 1e0}]]]        | MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)))
      """)
  void geoArrowsEncodingsAreRead(String encoding, String value, String expected) throws Exception {
    LayerFile file =
        read(
            theirs(
                "SELECT " + value + " AS geometry",
                geo("'crs': null, 'encoding': '" + encoding + "'")));
    assertEquals(List.of(expected), texts(file));
    assertEquals("none", crs(file));
  }

  @Test
  void duckDbReadsEveryKindThatWeWrite() throws Exception {
    List<String> shapes =
        List.of(
            "POINT (1.5 2)",
            "POINT Z (1 2 3)",
            "LINESTRING Z (1 2 3, 4 5 6)",
            "MULTILINESTRING ((1 2, 3 4))",
            SQUARE,
            "MULTIPOLYGON Z (((0 0 1, 1 0 1, 1 1 1, 0 0 1)))",
            "POLYGON EMPTY");
    Path ours = write(shapes(shapes.toArray()), folder.resolve("ours.parquet"));
    assertEquals(
        shapes.stream().map(List::of).toList(), ask("SELECT ST_AsText(geometry) FROM FILE", ours));
    assertEquals(List.of("1.0", "2.0", "4.0", "5.0"), ask("SELECT bbox.* FROM FILE", ours).get(2));
    assertSays(
        description(ours).get("geometry_types"), "\"Point\"", "\"Point Z\"", "\"MultiPolygon Z\"");
    assertTrue(description(ours).get("crs").isJsonNull());
    WriteOptions again = WriteOptions.defaults().withOverwrite(true);
    assertSays(
        LayerFiles.write(shapes("POINT ZM (1 2 3 4)", "POINT M (1 2 4)"), ours, again), "M values");
    assertEquals(
        List.of(List.of("POINT Z (1 2 3)"), List.of("POINT (1 2)")),
        ask("SELECT ST_AsText(geometry) FROM FILE", ours));
  }

  @Test
  void duckDbReadsOurValues() throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("a.csv"),
            "WKT,text,n,big,real,day,time,local,zoned,mixed,bbox\n"
                + "POINT (1 2),Doña,7,4000000000,0.1,1899-12-31,01:02:03,2024-03-04T10:00:00.123456,2024-03-04T10:00:00+02:00,2024-03-04T10:00:00,true\n"
                + ",,,,,,,,,2024-03-04T10:00:00Z,\n");
    Path ours = folder.resolve("ours.parquet");
    assertSays(
        LayerFiles.write(read(source).features(), ours, WriteOptions.defaults()),
        "'zoned' is written in UTC",
        "'mixed' is written as text");
    assertEquals(
        List.of(
            "Doña",
            "7",
            "4000000000",
            "0.1",
            "1899-12-31",
            "01:02:03",
            "2024-03-04 10:00:00.123456",
            "1709539200000",
            "2024-03-04T10:00:00.000",
            "true"),
        ask(
                "SELECT text, n, big, real, day::TEXT, time::TEXT, local::TEXT, epoch_ms(zoned), mixed, bbox FROM FILE",
                ours)
            .get(0));
    assertEquals(names(read(source)), names(read(ours)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"EPSG:2154", "EPSG:4269", "+proj=laea +lat_0=47 +lon_0=3 +ellps=GRS80 +x_0=1000"})
  void theCrsGoesBothWaysAsProjJson(String crs) throws Exception {
    Gdal.require();
    String projJson = run("gdalsrsinfo", "-o", "projjson", "--single-line", crs).strip();
    String column = "'encoding': 'WKB', 'geometry_types': [], 'crs': " + projJson.replace("'", "");
    LayerFile file =
        read(theirs("SELECT ST_AsWKB('POINT (1 2)'::GEOMETRY) AS geometry", geo(column)));
    WriteOptions options = WriteOptions.defaults().withCrs(file.crs().orElseThrow());
    LayerFiles.write(file.featuresWithoutCrs(), folder.resolve("ours.gpkg"), options);
    assertTrue(Gdal.view(folder.resolve("ours.gpkg"), crs).sameCrs());
    LayerFiles.write(file.featuresWithoutCrs(), folder.resolve("ours.parquet"), options);
    assertTrue(
        Gdal.view(
                folder.resolve("ours.gpkg"),
                description(folder.resolve("ours.parquet")).get("crs").toString())
            .sameCrs());
  }

  @Test
  void whatCannotBeReadIsNamed() throws Exception {
    assertRefused(theirs(BUILDINGS.replace("ROWS", "9"), ", COMPRESSION brotli"), "BROTLI", "ZSTD");
    assertRefused(theirs("SELECT 'x'::BLOB AS geometry", ""), "feature 0", "cut short");
    assertRefused(theirs("SELECT 1 AS n", geo(COVERED)), "no column 'geometry'", "'n'");
    assertRefused(theirs("SELECT NULL::BLOB AS geometry FROM range(3000000)", ""), "far more than");
    assertRefused(
        theirs("SELECT repeat('x', 90000000) AS text", ", COMPRESSION zstd"), "far more than");
    assertRefused(
        theirs("SELECT " + "{a: ".repeat(40) + 1 + "}".repeat(40) + " AS deep", ""), "nested");
    assertSays(read(theirs("SELECT 1 AS n", "")).warnings(), "plain table", "--geometry-column");
    assertSays(
        read(theirs(BUILDINGS.replace("ROWS", "1"), geo(COVERED + ", 'edges': 'spherical'")))
            .warnings(),
        "globe");
  }

  /** Ours have checksums, which would stop most damage before it is decoded. */
  @ParameterizedTest
  @ValueSource(strings = {"uncompressed", "zstd, PARQUET_VERSION V2"})
  void aDamagedFileGivesALayerOrAnError(String way) throws Exception {
    Path path = theirs(BUILDINGS.replace("ROWS", "20"), ", COMPRESSION " + way + geo(COVERED));
    assertTrue(
        FuzzTest.fuzz(path, path, Integer.getInteger("fuzz.runs", 600) / 2, new Random(4)) > 0);
  }
}
