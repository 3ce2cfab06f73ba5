package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.awkward;
import static org.exactoverlay.formats.Fixtures.bits;
import static org.exactoverlay.formats.Fixtures.geometries;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.wkt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.exactoverlay.internal.pipeline.table.Pool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;

class ArcsTest {
  @TempDir Path folder;

  private Arcs arcs(ReadOptions options, Crs crs) {
    return new Arcs(
        options,
        () -> crs,
        1 << 20,
        new Workspace(new Pool(1 << 20, folder), rows -> {}),
        new Warnings(folder));
  }

  private static double[] onCircle(double x, double y, double radius, double... bearings) {
    return DoubleStream.of(bearings)
        .flatMap(b -> DoubleStream.of(x + radius * Math.cos(b), y + radius * Math.sin(b), 10 * b))
        .toArray();
  }

  @Test
  void aLotWithARoundEndHasItsArea() throws IOException {
    LayerFile lot = read(awkward("lot.gpkg"));
    Geometry zone = wkt("POLYGON ((5 -1, 20 -1, 20 11, 5 11, 5 -1))");
    assertEquals(89.27, geometries(lot).get(0).intersection(zone).getArea(), 0.005);
    assertSays(lot.warnings(), "arcs", "0.001 units", "--arc-tolerance");
    LayerFile coarse =
        LayerFiles.read(awkward("lot.gpkg"), ReadOptions.defaults().withArcTolerance(0.25));
    assertSays(coarse.warnings(), "0.25 units");
    assertTrue(geometries(coarse).get(0).getNumPoints() < 20);
  }

  @Test
  void segmentsStayWithinTheToleranceAndNeighboursGetTheSameBits() throws IOException {
    Random random = new Random(17);
    for (int i = 0; i < 300; i++) {
      double tolerance = Math.pow(10, -random.nextInt(4));
      ReadOptions options = ReadOptions.defaults().withArcTolerance(tolerance);
      double radius = Math.pow(10, 4 * random.nextDouble());
      Coordinate centre =
          new Coordinate(5e5 + random.nextGaussian(), 5.5e6 + random.nextGaussian());
      double from = 7 * random.nextDouble();
      double sweep = (random.nextBoolean() ? 1 : -1) * (0.05 + 6 * random.nextDouble());
      double middle = from + sweep * (0.1 + 0.8 * random.nextDouble());
      Arcs file = arcs(options, null);
      LineString line =
          file.line(onCircle(centre.x, centre.y, radius, from, middle, from + sweep), Axes.XYZ);

      Coordinate[] vertices = line.getCoordinates();
      for (int k = 1; k < vertices.length; k++) {
        assertEquals(radius, vertices[k].distance(centre), 1e-5);
        assertEquals(
            radius, new LineSegment(vertices[k - 1], vertices[k]).distance(centre), tolerance);
        double bearing = vertices[k].getZ() / 10;
        assertEquals(centre.x + radius * Math.cos(bearing), vertices[k].x, 1e-4, "Z runs evenly");
        assertTrue((vertices[k].getZ() - vertices[k - 1].getZ()) * sweep > 0);
      }
      double[] back = onCircle(centre.x, centre.y, radius, from + sweep, middle, from);
      assertEquals(
          bits(line.reverse()), bits(arcs(options, null).line(back, Axes.XYZ)), "in another file");
      double[] otherMiddle =
          onCircle(centre.x, centre.y, radius, from + sweep, from + sweep / 2, from);
      LineString neighbour = file.line(otherMiddle, Axes.XYZ);
      assertTrue(line.reverse().equalsExact(neighbour), "by another middle point");
      assertEquals(vertices[vertices.length - 2].getZ(), neighbour.getCoordinateN(1).getZ(), 1e-4);
    }
  }

  @Test
  void twoArcsOverOneChordStayApart() throws IOException {
    Arcs arcs = arcs(ReadOptions.defaults(), null);
    for (double height : new double[] {1, 1.002, -1}) {
      Envelope box =
          arcs.line(new double[] {0, 0, 5, height, 10, 0}, Axes.XY).getEnvelopeInternal();
      assertEquals(height, box.getMinY() + box.getMaxY());
    }
  }

  @Test
  void inDegreesTheToleranceIsAboutAMillimetreToo() throws IOException {
    LineString circle =
        arcs(ReadOptions.defaults(), Crs.WGS84)
            .line(new double[] {2, 48, 2.02, 48, 2, 48}, Axes.XY);
    assertTrue(circle.isRing());
    assertEquals(0.01, circle.distance(wkt("POINT (2.01 48)")), 1e-8);
  }

  @Test
  void straightArcsAreLinesAndAbsurdOnesAreRefused() throws IOException {
    Arcs arcs = arcs(ReadOptions.defaults(), null);
    assertEquals(
        "LINESTRING (0 0, 1 1, 3 3)", arcs.line(new double[] {0, 0, 1, 1, 3, 3}, Axes.XY).toText());
    assertEquals(3, arcs.line(new double[] {0, 0, 1, 1e-14, 3, 0}, Axes.XY).getNumPoints());
    assertSays(
        assertThrows(
            IOException.class, () -> arcs.line(new double[] {0, 0, 1e15, 0, 0, 0}, Axes.XY)),
        "--arc-tolerance");
    assertSays(
        assertThrows(IOException.class, () -> arcs.line(new double[8], Axes.XY)), "4 points");
  }
}
