package org.exactoverlay.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;

/** Bad input is named by its layer, its row and the cause. */
class RefusalTest {
  private static final Geometry SQUARE = Maps.box(0, 0, 1, 1);

  private static void refused(String start, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.startsWith(start), message);
  }

  private static SparkOverlay alone(Dataset<Row> layer) {
    return SparkOverlay.of(layer, "geometry");
  }

  private static SparkOverlay against(Dataset<Row> b) {
    return Frames.pair(Frames.wkb(List.of(SQUARE)), b);
  }

  @Test
  void optionsAndColumns() {
    Dataset<Row> layer = Frames.wkb(List.of(SQUARE));
    SparkOverlay overlay = alone(layer);
    refused("The option snap is not available", () -> overlay.option("snap", 1));
    refused("The option min_area is not available", () -> overlay.option("min_area", 1));
    refused("There is no option grid;", () -> overlay.option("grid", 1));
    refused("The option gridSize takes", () -> overlay.option("gridSize", -1));
    refused("The option partitions takes", () -> overlay.option("partitions", 0));
    refused("The option invalid takes", () -> overlay.option("invalid", "mend"));
    refused("This operation takes two layers", overlay::clip);
    refused("A dissolve takes one layer", against(layer)::dissolve);
    refused("Layer b has no column 'geom' among [id,", () -> overlay.against(layer, "geom"));
    refused("Layer a: the column 'kind' holds string", () -> SparkOverlay.of(layer, "kind"));
    refused("Layer a: cannot group by 'geometry'", () -> overlay.dissolve("geometry"));
  }

  @Test
  void badGeometriesAndNothingIsLeftBehind() {
    int persisted = Frames.local().sparkContext().getPersistentRDDs().size();
    refused(
        "Layer b, the row with id=1, kind=k1: self-intersection at (0.4",
        against(Frames.wkb(List.of(SQUARE, Wkt.read(Maps.BOW_TIE)))).option("invalid", "fail")
            ::clip);
    assertTrue(Frames.local().sparkContext().getPersistentRDDs().size() <= persisted);
    refused(
        "Layer a, the row with id=0, kind=k0: cannot read its geometry: the geometry is cut short",
        alone(Frames.bytes(new byte[] {1, 3}))::dissolve);
    refused(
        "Layer a, the row with id=0, kind=k0: NaN or infinite coordinate at (NaN, 1.0)",
        alone(Frames.wkb(Wkt.layer("LINESTRING (0 0, NaN 1)")))::dissolve);
  }

  @Test
  void layersThatDoNotGoTogether() {
    Geometry lambert = SQUARE.copy();
    lambert.setSRID(2154);
    Geometry degrees = SQUARE.copy();
    degrees.setSRID(4326);
    refused(
        "The SRIDs differ. Layer b, the row with id=0, kind=k0 has SRID 2154. Layer a, ",
        Frames.pair(
                Frames.bytes(new WKBWriter(2, true).write(degrees)),
                Frames.sedona(List.of(lambert)))
            ::clip);
    SparkOverlay points = against(Frames.wkb(Wkt.layer("POINT (0 0)")));
    refused("UNION needs layers of one dimension", points::union);
    refused("Zones must be polygons, and layer b has points", points::tabulate);
    refused(
        "Layer a, the row with id=0, kind=k0: onEllipsoid needs longitudes and latitudes",
        Frames.pair(Frames.wkb(List.of(Maps.box(0, 0, 1, 100))), Frames.wkb(List.of(SQUARE)))
                .option("onEllipsoid", true)
            ::tabulate);
  }

  @Test
  void aFeatureATileAndAPieceThatAreTooLarge() {
    Geometry disc = SQUARE.getCentroid().buffer(1, 2000);
    refused(
        "Layer a, the row with id=0, kind=k0: it is one geometry of 8001 vertices, which needs",
        alone(Frames.wkb(List.of(disc))).option("taskMemory", "1m")::dissolve);
    refused(
        "The tile near (",
        alone(Frames.wkb(Collections.nCopies(1500, SQUARE))).option("taskMemory", "1m")::dissolve);
    List<Geometry> islands =
        IntStream.range(0, 2000).mapToObj(i -> Maps.box(2 * i, 0, 2 * i + 1, 1)).toList();
    Dataset<Row> whole =
        alone(Frames.wkb(islands)).option("taskMemory", "1m").dissolve().features();
    String message = assertThrows(SparkException.class, whole::count).getMessage();
    assertTrue(message.contains("Layer a, a group: its piece is one geometry of about"), message);
  }

  @Test
  void aGridThatIsTooFineIsAWarning() {
    SparkResult result = alone(Frames.wkb(List.of(SQUARE))).option("gridSize", 1e-30).dissolve();
    assertEquals(1, result.warnings().size());
    assertEquals(1, Frames.geometry(result.features().first()).getArea());
  }
}
