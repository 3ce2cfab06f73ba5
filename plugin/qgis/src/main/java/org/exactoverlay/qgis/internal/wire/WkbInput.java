package org.exactoverlay.qgis.internal.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;

/**
 * Reads the WKB that QGIS writes, many geometries end to end. QGIS allows rings that are open or
 * too short, which JTS does not: they are closed and padded, and so reach the engine's repair.
 */
public final class WkbInput {
  public static final GeometryFactory FACTORY =
      new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY);

  private static final int TRIANGLE = 17;

  private final ByteBuffer in;
  private int dimension;
  private int measures;

  private WkbInput(byte[] bytes) {
    in = ByteBuffer.wrap(bytes);
  }

  public static List<Geometry> read(byte[] bytes) {
    WkbInput input = new WkbInput(bytes);
    List<Geometry> geometries = new ArrayList<>();
    while (input.in.hasRemaining()) {
      geometries.add(input.geometry());
    }
    return geometries;
  }

  private Geometry geometry() {
    in.order(in.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int code = in.getInt();
    // Thousands say Z, M or both, and so does the sign bit of the older "2.5D" types.
    int ordinates = code < 0 ? 1 : code / 1000;
    measures = ordinates / 2;
    dimension = 2 + ordinates % 2 + measures;
    int type = (code & 0xffff) % 1000;
    return switch (type) {
      case 1 -> point();
      case 2 -> FACTORY.createLineString(path(2, false));
      case 3, TRIANGLE -> polygon();
      case 4 -> FACTORY.createMultiPoint(GeometryFactory.toPointArray(parts()));
      case 5 -> FACTORY.createMultiLineString(GeometryFactory.toLineStringArray(parts()));
      case 6 -> FACTORY.createMultiPolygon(GeometryFactory.toPolygonArray(parts()));
      // Also polyhedral surfaces and TINs, whose faces share edges.
      case 7, 15, 16 -> FACTORY.createGeometryCollection(GeometryFactory.toGeometryArray(parts()));
      default -> throw new IllegalStateException("The plugin sent WKB of type " + code);
    };
  }

  private List<Geometry> parts() {
    Geometry[] parts = new Geometry[in.getInt()];
    Arrays.setAll(parts, i -> geometry());
    return Arrays.asList(parts);
  }

  private Geometry point() {
    double[] ordinates = ordinates(1);
    return Double.isNaN(ordinates[0]) && Double.isNaN(ordinates[1])
        ? FACTORY.createPoint()
        : FACTORY.createPoint(new PackedCoordinateSequence.Double(ordinates, dimension, measures));
  }

  private Geometry polygon() {
    LinearRing[] rings = new LinearRing[in.getInt()];
    Arrays.setAll(rings, i -> FACTORY.createLinearRing(path(4, true)));
    return rings.length == 0 || rings[0].isEmpty()
        ? FACTORY.createPolygon()
        : FACTORY.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length));
  }

  private CoordinateSequence path(int fewest, boolean ring) {
    int size = in.getInt();
    double[] points = ordinates(size);
    int last = dimension * (size - 1);
    boolean open = ring && size > 0 && (points[0] != points[last] || points[1] != points[last + 1]);
    int wanted = size == 0 ? 0 : Math.max(fewest, open ? size + 1 : size);
    if (wanted > size) {
      points = Arrays.copyOf(points, dimension * wanted);
      for (int i = size; i < wanted; i++) {
        System.arraycopy(points, 0, points, dimension * i, dimension);
      }
    }
    if (ring && size > 0 && (Double.isNaN(points[0]) || Double.isNaN(points[1]))) {
      // JTS would call the ring open. The engine refuses infinity as it does NaN, by the feature.
      Arrays.fill(points, 0, 2, Double.POSITIVE_INFINITY);
      System.arraycopy(points, 0, points, points.length - dimension, 2);
    }
    return new PackedCoordinateSequence.Double(points, dimension, measures);
  }

  private double[] ordinates(int points) {
    double[] ordinates = new double[dimension * points];
    for (int i = 0; i < ordinates.length; i++) {
      ordinates[i] = in.getDouble();
    }
    return ordinates;
  }
}
