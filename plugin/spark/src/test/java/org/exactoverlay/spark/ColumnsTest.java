package org.exactoverlay.spark;

import static org.apache.spark.sql.functions.expr;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.sedona_sql.UDT.GeometryUDT;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;

/** The users' columns. */
class ColumnsTest {
  private static final List<Geometry> SQUARE = List.of(Maps.box(0, 0, 2, 2));

  @Test
  void namesAreTextAndClashesGetASuffix() {
    Dataset<Row> a =
        Frames.wkb(SQUARE)
            .selectExpr("geometry", "id", "map('m', array(1, 2))", "date'2020-02-03'", "1.50")
            .toDF("the.`shape` x", "a.b", "x`y", "ID", "id_2");
    Dataset<Row> b = Frames.wkb(SQUARE).toDF("id", "THE.`shape` x", "g");
    Dataset<Row> pieces =
        SparkOverlay.of(a, "the.`shape` x").against(b, "g").intersection().features();
    assertEquals(
        List.of("a.b", "x`y", "ID", "id_2", "id_3", "THE.`shape` x_2", "the.`shape` x"),
        List.of(pieces.columns()));
    Row row =
        pieces
            .toDF("a", "b", "c", "d", "e", "f", "g")
            .selectExpr("a", "b.m[1]", "string(c)", "d", "e", "f")
            .first();
    assertEquals("0 2 2020-02-03 1.50 0 k0", row.mkString(" "));
  }

  @Test
  void equalRowsEachGetTheirPiecesWithNoOtherColumn() {
    Dataset<Row> one = Frames.wkb(SQUARE).select("geometry");
    SparkResult result =
        Frames.pair(one.union(one).union(one), one.union(one).coalesce(1)).intersection();
    assertEquals(
        List.of(4.0, 4.0, 4.0, 4.0, 4.0, 4.0),
        result.features().collectAsList().stream()
            .map(row -> Frames.geometry(row).getArea())
            .toList());
    assertEquals(List.of("layer", "kind", "detail", "x", "y"), List.of(result.issues().columns()));
  }

  @Test
  void keysAreEqualAsInGroupBy() {
    List<Geometry> squares = Maps.hexagons().subList(0, 6);
    Dataset<Row> layer =
        Frames.wkb(squares)
            .withColumn("p", expr("array(0d, -double(0), null, 1d, null, 1d)[id]"))
            .withColumn("q", expr("array(null, null, 1d, null, 1d, 1d)[id]"));
    List<Row> groups =
        SparkOverlay.of(layer, "geometry").dissolve("p", "q").features().collectAsList();
    double one = squares.get(0).getArea();
    assertEquals(
        List.of("0.0 null 2", "1.0 1.0 1", "1.0 null 1", "null 1.0 2"),
        groups.stream()
            .map(
                row ->
                    row.get(0)
                        + " "
                        + row.get(1)
                        + " "
                        + Math.round(Frames.geometry(row).getArea() / one))
            .sorted()
            .toList());
  }

  @Test
  void aSedonaColumnKeepsItsTypeHeightsMeasuresAndSrid() {
    Geometry line = Wkt.read("LINESTRING ZM (-2 1 10 100, 2 1 30 500)");
    line.setSRID(2154);
    Dataset<Row> layer = Frames.sedona(List.of(line)).withColumn("whole", expr("geometry"));
    Dataset<Row> pieces = Frames.pair(layer, Frames.wkb(SQUARE)).clip().features();
    assertInstanceOf(GeometryUDT.class, pieces.schema().apply("geometry").dataType());
    Row row = pieces.first();
    assertEquals(line, row.<Geometry>getAs("whole"));
    Geometry piece = Frames.geometry(row);
    assertEquals(2154, piece.getSRID());
    assertEquals("LineString (0.0 1.0, 2.0 1.0)", Wkt.write(piece));
    assertEquals(
        Map.entry(20.0, 300.0),
        Map.entry(piece.getCoordinate().getZ(), piece.getCoordinate().getM()));
  }

  @Test
  void anIssueSaysWhereAndWhy() {
    Row issue =
        SparkOverlay.of(Frames.wkb(Wkt.layer("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))")), "geometry")
            .dissolve()
            .issues()
            .first();
    assertEquals("a repaired self-intersection 1.0 1.0 [0,k0]", issue.mkString(" "));
  }
}
