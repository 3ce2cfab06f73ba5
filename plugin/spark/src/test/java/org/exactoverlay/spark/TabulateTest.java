package org.exactoverlay.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.apache.spark.sql.Row;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;

/** Sizes and shares in zones and classes. */
class TabulateTest {
  // Kind k0 is the lower left, the upper left, and a zone that overlaps both. Kind k1 is the right.
  private static final List<Geometry> ZONES =
      List.of(
          Maps.box(0, 0, 4, 4),
          Maps.box(4, 0, 8, 8),
          Wkt.read("POLYGON EMPTY"),
          Maps.box(0, 4, 4, 8),
          Maps.box(20, 20, 21, 21),
          Maps.box(22, 20, 23, 21),
          Maps.box(1, 1, 3, 7));

  private static SparkResult tabulate(List<Geometry> layer, String... by) {
    return Frames.pair(Frames.wkb(layer).drop("kind"), Frames.wkb(ZONES))
        .option("partitions", 4)
        .tabulate(by);
  }

  private static List<String> table(SparkResult result) {
    List<String> rows =
        result.features().collectAsList().stream().map(row -> row.mkString(" ")).sorted().toList();
    return List.of(String.join(" ", result.features().columns()), String.join("; ", rows));
  }

  @Test
  void zonesOfOneClassCountOnceAndARepairedFeatureAsRepaired() {
    SparkResult result =
        tabulate(
            List.of(Maps.box(2, 2, 10, 6), Wkt.read("POLYGON ((2 0, 6 2, 6 0, 2 2, 2 0))")),
            "kind");
    assertEquals(
        List.of("id kind area share", "0 k0 8.0 0.25; 0 k1 16.0 0.5; 1 k0 2.0 0.5; 1 k1 2.0 0.5"),
        table(result));
    assertEquals(List.of("a 1 repaired", "b 2 no geometry"), Pieces.issues(result));
  }

  @Test
  void aLineOnABorderIsShared() {
    assertEquals(
        List.of("id id_2 kind length share", "0 0 k0 1.0 0.25; 0 1 k1 3.0 0.75"),
        table(tabulate(Wkt.layer("LINESTRING (4 1, 4 3, 6 3)"))));
  }

  @Test
  void aPointOnACornerIsSharedBetweenClassesAndNotZones() {
    SparkResult result = tabulate(Wkt.layer("MULTIPOINT ((4 4), (2 2))"), "kind");
    assertEquals(List.of("id kind count share", "0 k0 1.5 0.75; 0 k1 0.5 0.25"), table(result));
    assertEquals(List.of("b 2 no geometry"), Pieces.issues(result));
  }

  @Test
  void theWholeEllipsoidHasItsKnownArea() {
    Row north =
        Frames.pair(
                Frames.wkb(List.of(Maps.box(-180, -90, 180, 90))),
                Frames.wkb(List.of(Maps.box(-180, 0, 180, 90))))
            .option("onEllipsoid", true)
            .tabulate()
            .features()
            .first();
    assertEquals(510_065_621.724e6 / 2, north.<Double>getAs("area"), 1e4);
    assertEquals(0.5, north.<Double>getAs("share"), 1e-12);
  }
}
