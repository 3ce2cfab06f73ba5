package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.exactoverlay.testkit.TileSize;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** Runs layer operations in tiles, and compares them with the same in memory. */
final class Tiled {
  private Tiled() {}

  /** Options with which the methods here take about so many tiles, and spill them. */
  static OverlayOptions inTiles(OverlayOptions options, List<List<Geometry>> layers, int tiles) {
    long weight =
        layers.stream()
            .flatMap(List::stream)
            .mapToLong(each -> each == null ? 0 : 400 + 150L * each.getNumPoints())
            .sum();
    return options.withThreads(2).withMemory(Math.max(1, Math.min(weight, 4 * weight / tiles)));
  }

  static LayerResult overlay(
      LayerOperation operation, List<List<Geometry>> layers, OverlayOptions options) {
    return collect((own, sink) -> StreamingOverlay.overlay(operation, layers, own, sink), options);
  }

  static LayerResult dissolve(List<Geometry> layer, List<?> keys, OverlayOptions options) {
    List<Integer> features = IntStream.range(0, layer.size()).boxed().toList();
    return collect(
        (own, sink) -> StreamingOverlay.dissolve(features, layer::get, keys::get, own, sink),
        options);
  }

  private static LayerResult collect(
      BiFunction<OverlayOptions, PieceSink, OverlayReport> run, OverlayOptions options) {
    List<Piece> pieces = new ArrayList<>();
    OverlayReport report = sizedBy(options, () -> run.apply(options, pieces::add));
    return new LayerResult(pieces, report);
  }

  /** With tiles that take a quarter of the options' memory. */
  static <T> T sizedBy(OverlayOptions options, Supplier<T> work) {
    return TileSize.atMost(options.memory() / 300, work);
  }

  static void assertAsInMemory(
      LayerOperation operation,
      List<List<Geometry>> layers,
      OverlayOptions options,
      int tiles,
      String what) {
    assertSame(
        LayerOverlay.overlay(operation, layers, options),
        overlay(operation, layers, inTiles(options, layers, tiles)),
        layers.size(),
        what + ", " + operation + " in " + tiles + " tiles");
  }

  static void assertDissolvesAsInMemory(
      List<Geometry> layer, int groups, OverlayOptions options, int tiles, String what) {
    List<Integer> keys = IntStream.range(0, layer.size()).mapToObj(i -> i / 3 % groups).toList();
    assertSame(
        LayerOverlay.dissolve(layer, keys, options),
        dissolve(layer, keys, inTiles(options, List.of(layer), tiles)),
        1,
        what + ", dissolved in " + tiles + " tiles");
  }

  /** The same pieces, and no fewer features named as invalid. */
  static void assertSame(LayerResult expected, LayerResult found, int layers, String what) {
    assertSamePieces(expected, found, layers, what);
    assertTrue(found.report().repaired().containsAll(expected.report().repaired()), what);
    assertTrue(found.report().skipped().containsAll(expected.report().skipped()), what);
  }

  /** The same rows in the same order, with the same vertices, Z, M and shares. */
  static void assertSamePieces(LayerResult expected, LayerResult found, int layers, String what) {
    assertEquals(rows(expected, layers), rows(found, layers), what);
    for (int i = 0; i < expected.pieces().size(); i++) {
      Piece one = expected.pieces().get(i);
      Piece other = found.pieces().get(i);
      String where = what + ", piece " + i;
      assertEquals(one.geometry().getGeometryType(), other.geometry().getGeometryType(), where);
      double[] wanted = ordinates(one.geometry());
      double[] made = ordinates(other.geometry());
      int at = Arrays.mismatch(wanted, made);
      assertEquals(
          -1, at, () -> where + ":\n" + around(wanted, at) + " came out as\n" + around(made, at));
      if (one.geometry().getDimension() < 2) {
        assertEquals(one.measure(Tiled::size), other.measure(Tiled::size), where);
      }
    }
    assertEquals(expected.report().omissions(), found.report().omissions(), what);
    assertEquals(expected.report().warnings(), found.report().warnings(), what);
  }

  private static String around(double[] values, int at) {
    return Arrays.toString(
        Arrays.copyOfRange(values, Math.max(0, at - 8), Math.min(values.length, at + 9)));
  }

  private static double size(Geometry geometry) {
    return geometry.getDimension() == 0 ? geometry.getNumPoints() : geometry.getLength();
  }

  private static List<List<List<Integer>>> rows(LayerResult result, int layers) {
    return result.pieces().stream()
        .map(piece -> IntStream.range(0, layers).mapToObj(piece::sources).toList())
        .toList();
  }

  /** Lines and points as they are; rings from their least vertices, and in the order of those. */
  private static double[] ordinates(Geometry geometry) {
    List<double[]> parts = new ArrayList<>();
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      if (geometry.getGeometryN(i) instanceof Polygon polygon) {
        List<double[]> rings = new ArrayList<>();
        for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
          rings.add(ring(polygon.getInteriorRingN(hole).getCoordinates()));
        }
        rings.sort(Arrays::compare);
        rings.add(0, ring(polygon.getExteriorRing().getCoordinates()));
        parts.add(join(rings));
      } else {
        parts.add(flat(geometry.getGeometryN(i).getCoordinates()));
      }
    }
    if (geometry.getDimension() == 2) {
      parts.sort(Arrays::compare);
    }
    return join(parts);
  }

  private static double[] ring(Coordinate[] ring) {
    int edges = ring.length - 1;
    int least =
        IntStream.range(0, edges).boxed().min(Comparator.comparing(i -> ring[i])).orElseThrow();
    return flat(
        IntStream.range(0, edges)
            .mapToObj(i -> ring[(least + i) % edges])
            .toArray(Coordinate[]::new));
  }

  private static double[] flat(Coordinate[] points) {
    double[] flat = new double[4 * points.length];
    for (int i = 0; i < points.length; i++) {
      // Which of 0.0 and -0.0 a vertex has follows the first path through it.
      flat[4 * i] = points[i].x + 0.0;
      flat[4 * i + 1] = points[i].y + 0.0;
      flat[4 * i + 2] = points[i].getZ();
      flat[4 * i + 3] = points[i].getM();
    }
    return flat;
  }

  private static double[] join(List<double[]> parts) {
    return parts.stream()
        .flatMapToDouble(
            part ->
                DoubleStream.concat(Arrays.stream(part), DoubleStream.of(Double.POSITIVE_INFINITY)))
        .toArray();
  }
}
