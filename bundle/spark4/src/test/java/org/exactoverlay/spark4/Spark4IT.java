package org.exactoverlay.spark4;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.LayerResult;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.spark.SparkOverlay;
import org.exactoverlay.spark.SparkResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTReader;

/** The pieces of one machine, from WKB and from Spark 4's geometry type. */
class Spark4IT {
  private static final SparkSession SPARK =
      SparkSession.builder()
          .master("local[2]")
          .config("spark.driver.bindAddress", "127.0.0.1")
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.ui.enabled", false)
          .config("spark.sql.shuffle.partitions", 3)
          .config("spark.sql.warehouse.dir", "target/warehouse")
          .config("spark.sql.geospatial.enabled", true)
          .getOrCreate();
  private static final String IN_4326 = "st_setsrid(st_geomfromwkb(wkb), 4326)";
  private static final List<Geometry> A = discs(1);
  private static final List<Geometry> B = discs(2);

  private static List<Geometry> discs(long seed) {
    Random random = new Random(seed);
    List<Geometry> discs = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      Coordinate centre = new Coordinate(20 * random.nextDouble(), 20 * random.nextDouble());
      discs.add(new GeometryFactory().createPoint(centre).buffer(1, 2));
    }
    return discs;
  }

  /** The geometry is an expression of the column wkb. */
  private static Dataset<Row> frame(List<Geometry> layer, String geometry, String... more) {
    List<Row> rows = new ArrayList<>();
    layer.forEach(each -> rows.add(RowFactory.create(rows.size(), new WKBWriter().write(each))));
    List<String> columns = new ArrayList<>(List.of("id"));
    columns.addAll(List.of(more));
    columns.add(geometry + " AS `the.shape`");
    return SPARK
        .createDataFrame(rows, new StructType().add("id", "int").add("wkb", "binary"))
        .selectExpr(columns.toArray(String[]::new));
  }

  private static SparkOverlay pair(Dataset<Row> a, Dataset<Row> b) {
    return SparkOverlay.of(a, "the.shape").against(b, "the.shape");
  }

  private static List<String> shapes(LayerResult result) {
    return result.pieces().stream()
        .map(piece -> piece.geometry().norm().toText())
        .sorted()
        .toList();
  }

  private static List<String> shapes(SparkResult result, boolean isWkb) throws ParseException {
    List<String> shapes = new ArrayList<>();
    String column = isWkb ? "`the.shape`" : "st_asbinary(`the.shape`)";
    for (Row row : result.features().selectExpr(column).collectAsList()) {
      shapes.add(new WKBReader().read(row.<byte[]>getAs(0)).norm().toText());
    }
    return shapes.stream().sorted().toList();
  }

  private static void refused(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"wkb", IN_4326, "CAST(" + IN_4326 + " AS geometry(any))"})
  void aUnionHasThePiecesOfOneMachineInTheFirstLayersType(String geometry) throws ParseException {
    Dataset<Row> a = frame(A, geometry);
    boolean isWkb = geometry.equals("wkb");
    try (SparkResult result = pair(a, frame(B, geometry)).option("partitions", 3).union()) {
      assertEquals(
          shapes(
              LayerOverlay.overlay(LayerOperation.UNION, List.of(A, B), OverlayOptions.defaults())),
          shapes(result, isWkb));
      assertEquals(List.of("id", "id_2", "the.shape"), List.of(result.features().columns()));
      assertEquals(
          a.schema().fields()[1].dataType(), result.features().schema().fields()[2].dataType());
      assertTrue(
          isWkb || result.features().selectExpr("st_srid(`the.shape`)").head().getInt(0) == 4326);
    }
  }

  @Test
  void columnsOfSpark4sNewTypesAreCarriedAndIssuesAreListed() throws ParseException {
    Geometry bowTie = new WKTReader().read("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))");
    Dataset<Row> a =
        frame(
            List.of(bowTie),
            IN_4326,
            "parse_json('{\"n\": 7}') AS v",
            "collate('Ab', 'UTF8_LCASE') AS word",
            IN_4326 + " AS before",
            "st_geogfromwkb(wkb) AS onEarth");
    try (SparkResult result = pair(a, frame(List.of(bowTie.getEnvelope()), "wkb")).clip()) {
      assertEquals(
          "[7,Ab,4326]",
          result
              .features()
              .selectExpr("variant_get(v, '$.n', 'int')", "word", "st_srid(before)")
              .head()
              .toString());
      assertEquals("[repaired,0]", result.issues().select("kind", "a.id").head().toString());
    }
    refused("has a collation", () -> SparkOverlay.of(a, "the.shape").dissolve("word"));
    refused("is a geometry or has parts", () -> SparkOverlay.of(a, "the.shape").dissolve("v"));
    Dataset<Row> nested = frame(A, "wkb", "array(" + IN_4326 + ") AS parts");
    refused("has geometries inside it", SparkOverlay.of(nested, "the.shape")::dissolve);
    refused("holds geography", () -> SparkOverlay.of(a, "onEarth"));
  }

  @Test
  void pointsAreTabulatedByMergedClassesAndSridsMustAgree() {
    Dataset<Row> points = frame(List.of(B.get(0).getCentroid()), IN_4326);
    try (SparkResult result = pair(points, frame(B, IN_4326, "'all' AS kind")).tabulate("kind")) {
      assertEquals("[[0,all,1.0,1.0]]", result.features().collectAsList().toString());
    }
    refused("The SRIDs differ", pair(points, frame(B, IN_4326.replace("4326", "3857")))::clip);
  }
}
