package org.exactoverlay.testkit.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Lattices of triangles that are turned off the axes, so that their edges almost coincide. */
public final class Mesh {
  // The frames' origins, and the side of a cell in each.
  private static final double[][] FRAMES = {
    {500_000, 4_649_776, 100}, {-84.1, 35.2, 0.01}, {-1.3, -1.7, 1}, {1022, 2046, 1}
  };

  private final SplittableRandom random;
  private final int cells;
  private final double[] frame;
  private final AffineTransformation placing;

  /** So many cells on a side. The seed also chooses where among the doubles they lie. */
  public Mesh(long seed, int cells) {
    this.cells = cells;
    random = new SplittableRandom(seed);
    frame = FRAMES[Math.floorMod(seed, FRAMES.length)];
    placing =
        AffineTransformation.scaleInstance(frame[2], frame[2])
            .rotate(random.nextDouble(2 * Math.PI))
            .translate(frame[0], frame[1]);
  }

  /** The side of a cell. */
  public double side() {
    return frame[2];
  }

  /** Two triangles in each square of {@code step} cells, which divides their number. */
  public List<Geometry> triangles(int step) {
    return lattice(step, 0);
  }

  /** As {@link #triangles}, after a rotation and back, which leaves each vertex a few ulps off. */
  public List<Geometry> drifted(int step) {
    double angle = random.nextDouble(0.1, 3);
    double x = frame[0] * random.nextDouble(2);
    double y = frame[1] * random.nextDouble(2);
    AffineTransformation there = AffineTransformation.rotationInstance(angle, x, y);
    AffineTransformation back = AffineTransformation.rotationInstance(-angle, x, y);
    return triangles(step).stream().map(there::transform).map(back::transform).toList();
  }

  /** As {@link #triangles}, with each vertex moved by up to a fifth of a square. */
  public List<Geometry> jittered(int step) {
    return lattice(step, 0.2 * step);
  }

  private List<Geometry> lattice(int step, double jitter) {
    int count = cells / step;
    Coordinate[][] corners = new Coordinate[count + 1][count + 1];
    for (int i = 0; i <= count; i++) {
      for (int j = 0; j <= count; j++) {
        Coordinate upright =
            new Coordinate(
                i * step + jitter * random.nextDouble(-1, 1),
                j * step + jitter * random.nextDouble(-1, 1));
        corners[i][j] = placing.transform(upright, new Coordinate());
      }
    }
    List<Geometry> triangles = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        List<Coordinate> square =
            new ArrayList<>(
                List.of(
                    corners[i][j], corners[i + 1][j], corners[i + 1][j + 1], corners[i][j + 1]));
        Collections.rotate(square, random.nextInt(4));
        triangles.add(triangle(square.get(0), square.get(1), square.get(2)));
        triangles.add(triangle(square.get(0), square.get(3), square.get(2)));
      }
    }
    return triangles;
  }

  private static Geometry triangle(Coordinate a, Coordinate b, Coordinate c) {
    return Pen.FACTORY.createPolygon(new Coordinate[] {a.copy(), b.copy(), c.copy(), a.copy()});
  }
}
