package org.exactoverlay.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.Piece;
import org.exactoverlay.testkit.Wkt;
import org.locationtech.jts.geom.Geometry;

/** Compares results of {@link Frames} with those of one machine. */
final class Pieces {
  private Pieces() {}

  /** The same rows with the same bits, wherever rings begin and in any order of parts. */
  static void assertSame(List<Piece> expected, Dataset<Row> actual) {
    assertFalse(expected.isEmpty());
    Map<List<Integer>, Geometry> left = new HashMap<>();
    expected.forEach(
        piece -> left.put(List.of(piece.source(0), piece.source(1)), piece.geometry()));
    boolean both = Arrays.asList(actual.columns()).contains("id_2");
    for (Row row : actual.collectAsList()) {
      List<Integer> ids = List.of(id(row, 0), both ? id(row, 2) : Piece.NONE);
      assertSame(left.remove(ids), Frames.geometry(row), ids);
    }
    assertEquals(List.of(), left.keySet().stream().limit(10).toList(), "missing pieces");
  }

  static void assertSame(Geometry expected, Geometry actual, Object name) {
    assertNotNull(expected, () -> name + " is one piece too many");
    assertTrue(
        expected.norm().equalsExact(actual.norm()),
        () -> name + ": " + start(expected) + " became " + start(actual));
  }

  private static String start(Geometry geometry) {
    String text = Wkt.write(geometry.norm());
    return text.substring(0, Math.min(2000, text.length()));
  }

  private static int id(Row row, int column) {
    if (row.isNullAt(column)) {
      return Piece.NONE;
    }
    assertEquals("k" + row.getInt(column) % Frames.KINDS, row.getString(column + 1));
    return row.getInt(column);
  }

  /** Each as its layer, its row's id and its kind, sorted. */
  static List<String> issues(SparkResult result) {
    return result.issues().collectAsList().stream()
        .map(
            row ->
                "%s %s %s"
                    .formatted(
                        row.getString(0),
                        row.<Row>getAs(row.getString(0)).getInt(0),
                        row.getString(1)))
        .sorted()
        .toList();
  }

  static List<String> issues(OverlayReport report) {
    return Stream.of(
            report.repaired().stream().map(each -> issue(each.layer(), each.feature(), "repaired")),
            report.skipped().stream().map(each -> issue(each.layer(), each.feature(), "skipped")),
            report.omissions().stream()
                .map(each -> issue(each.layer(), each.feature(), each.cause().name())))
        .flatMap(each -> each)
        .sorted()
        .toList();
  }

  private static String issue(int layer, int feature, String kind) {
    return "ab".charAt(layer)
        + " "
        + feature
        + " "
        + kind.toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
