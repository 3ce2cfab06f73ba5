package org.exactoverlay.internal.arrangement.assemble;

import java.util.List;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFactory;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;
import org.locationtech.jts.geom.impl.CoordinateArraySequenceFactory;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;

/** Makes JTS objects with one geometry's factory and SRID. They share no coordinate. */
public final class GeometryMaker {
  private static final LinearRing[] NO_HOLES = {};

  private final GeometryFactory factory;
  private final CoordinateSequenceFactory sequences;
  private final int srid;

  public GeometryMaker(Geometry model) {
    factory = model.getFactory();
    sequences = factory.getCoordinateSequenceFactory();
    srid = model.getSRID();
  }

  public GeometryFactory factory() {
    return factory;
  }

  /** The parts as the simplest geometry that holds them; if none, an empty of this dimension. */
  public Geometry collect(List<? extends Geometry> parts, int dimension) {
    return whole(
        parts.isEmpty()
            ? factory.createEmpty(dimension)
            : parts.size() == 1 ? parts.get(0) : factory.buildGeometry(parts));
  }

  /** A part that stands alone. */
  public Geometry whole(Geometry part) {
    part.setSRID(srid);
    return part;
  }

  /** The polygon whose shell is the first so many points, with neither Z nor M. */
  public Polygon polygon(double[] xy, int count) {
    return polygon(factory.createLinearRing(sequence(xy, 0, count, 1)));
  }

  Polygon polygon(LinearRing shell) {
    return factory.createPolygon(shell, NO_HOLES);
  }

  /** Whether the factory keeps an object for each point. */
  boolean usesArrays() {
    return sequences instanceof CoordinateArraySequenceFactory;
  }

  /** Takes over the ordinates: x and y, then any Z, then any M, for each point. */
  public CoordinateSequence sequence(double[] ordinates, int dimension, int measures) {
    if (dimension == 2 && usesArrays()) {
      return sequence(ordinates, 0, ordinates.length / 2, 1);
    }
    if (sequences instanceof PackedCoordinateSequenceFactory) {
      // Also where the factory packs floats, which would round the result a second time.
      return new PackedCoordinateSequence.Double(ordinates, dimension, measures);
    }
    CoordinateSequence sequence =
        sequences.create(ordinates.length / dimension, dimension, measures);
    for (int i = 0; i < ordinates.length; i++) {
      sequence.setOrdinate(i / dimension, i % dimension, ordinates[i]);
    }
    return sequence;
  }

  /** So many points with neither Z nor M, from {@code first} on in steps of 1 or -1. */
  CoordinateSequence sequence(double[] xy, int first, int count, int step) {
    if (usesArrays()) {
      Coordinate[] points = new Coordinate[count];
      for (int i = 0; i < count; i++) {
        points[i] = Points.coordinate(xy, first + step * i);
      }
      return sequence(points);
    }
    double[] ordinates = new double[2 * count];
    for (int i = 0; i < count; i++) {
      System.arraycopy(xy, 2 * (first + step * i), ordinates, 2 * i, 2);
    }
    return sequence(ordinates, 2, 0);
  }

  /** For points with neither Z nor M, where the factory {@link #usesArrays}. */
  CoordinateSequence sequence(Coordinate[] points) {
    return new CoordinateArraySequence(points, 3, 0);
  }
}
