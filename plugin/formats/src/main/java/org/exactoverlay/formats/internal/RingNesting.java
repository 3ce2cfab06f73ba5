package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Sorts a feature's rings into polygons. Esri's formats mark a hole by running it anticlockwise,
 * but not every program obeys, so position decides: a ring is a hole if the smallest ring around it
 * is a shell. Direction settles only rings that cross or coincide.
 */
public final class RingNesting {
  private static final int FEW = 24;
  private static final int SHELL = -1;

  /** In the order of the file. */
  private final List<Ring> rings;

  /** For each ring, the shell that it is a hole of. */
  private final int[] owners;

  /**
   * The rings' numbers, each before any inside it. Everything else refers to rings by this rank.
   */
  private final List<Integer> ranked = new ArrayList<>();

  private @Nullable STRtree index;

  private RingNesting(List<Ring> rings) {
    this.rings = rings;
    owners = new int[rings.size()];
    Arrays.fill(owners, SHELL);
  }

  public static Geometry polygons(List<double[]> paths, Axes axes, Warnings warnings)
      throws IOException {
    if (paths.size() == 1 && paths.get(0).length > 0) {
      Polygon only = Geometries.polygon(List.of(Geometries.ring(paths.get(0), axes)));
      return Geometries.as(Kind.MULTI_POLYGON, only);
    }
    List<Ring> rings = new ArrayList<>();
    for (double[] path : paths) {
      if (path.length > 0) {
        rings.add(new Ring(Geometries.ring(path, axes), axes));
      }
    }
    RingNesting nesting = new RingNesting(rings);
    nesting.rank();
    nesting.nest(warnings);
    return nesting.assemble();
  }

  private void rank() {
    for (int i = 0; i < rings.size(); i++) {
      if (Double.isFinite(rings.get(i).area()) || rings.get(i).finite()) {
        ranked.add(i);
      }
    }
    ranked.sort((a, b) -> outerFirst(rings.get(a), rings.get(b)));
    if (ranked.size() > FEW) {
      index = new STRtree();
      for (int rank = 0; rank < ranked.size(); rank++) {
        index.insert(ring(rank).box(), rank);
      }
    }
  }

  /**
   * By the boxes, which are exact. Rounded areas cannot order the two sides of a very thin band.
   */
  private static int outerFirst(Ring a, Ring b) {
    double[] first = {a.box().getMinX(), b.box().getMaxX(), a.box().getMinY(), b.box().getMaxY()};
    double[] second = {b.box().getMinX(), a.box().getMaxX(), b.box().getMinY(), a.box().getMaxY()};
    for (int i = 0; i < first.length; i++) {
      if (first[i] != second[i]) {
        return first[i] < second[i] ? -1 : 1;
      }
    }
    return Double.compare(b.area(), a.area());
  }

  private Ring ring(int rank) {
    return rings.get(ranked.get(rank));
  }

  private void nest(Warnings warnings) throws IOException {
    boolean[] holed = new boolean[ranked.size()];
    for (int rank = 1; rank < ranked.size(); rank++) {
      Problems.checkInterrupt();
      int around = around(rank);
      if (around >= 0 && isShell(around)) {
        owners[ranked.get(rank)] = ranked.get(around);
        holed[around] = true;
        if (ring(rank).clockwise() == ring(around).clockwise() && ring(rank).area() > 0) {
          warnings.add(
              "some rings run the same way as the ring around them, and are read as holes");
        }
      }
    }
    for (int rank = 0; rank < ranked.size(); rank++) {
      if (isShell(rank) && !ring(rank).clockwise() && !holed[rank]) {
        owners[ranked.get(rank)] = crossedShell(rank);
      }
    }
  }

  private boolean isShell(int rank) {
    return owners[ranked.get(rank)] == SHELL;
  }

  /** The innermost ring around this one, or -1. */
  private int around(int rank) {
    int[] near = near(rank, rank);
    for (int i = near.length - 1; i >= 0; i--) {
      if (encloses(ring(near[i]), ring(rank))) {
        return near[i];
      }
    }
    return -1;
  }

  /** A ring that is marked as a hole stays one where it sticks out of its shell. */
  private int crossedShell(int rank) {
    Ring inner = ring(rank);
    for (int other : near(rank, ranked.size())) {
      Ring outer = ring(other);
      if (isShell(other)
          && outer.clockwise()
          && outer.area() > inner.area()
          && outer.hasVertexOf(inner, Location.INTERIOR)
          && outer.hasVertexOf(inner, Location.EXTERIOR)) {
        return ranked.get(other);
      }
    }
    return SHELL;
  }

  /** The rings below the limit that may meet this one, in order. */
  private int[] near(int rank, int limit) {
    List<?> found = index == null ? null : index.query(ring(rank).box());
    int[] near = new int[found == null ? limit : found.size()];
    int count = 0;
    for (int i = 0; i < near.length; i++) {
      int other = found == null ? i : (Integer) found.get(i);
      if (other < limit) {
        near[count++] = other;
      }
    }
    Arrays.sort(near, 0, count);
    return Arrays.copyOf(near, count);
  }

  private static boolean encloses(Ring outer, Ring inner) {
    if (!outer.box().covers(inner.box())) {
      return false;
    }
    int location = outer.locate(inner);
    return outer.clockwise() != inner.clockwise()
        ? location != Location.EXTERIOR
        : location == Location.INTERIOR && !outer.hasVertexOf(inner, Location.EXTERIOR);
  }

  private Geometry assemble() throws IOException {
    List<List<LinearRing>> members = new ArrayList<>();
    for (Ring ring : rings) {
      members.add(new ArrayList<>(List.of(ring.geometry())));
    }
    for (int i = 0; i < owners.length; i++) {
      if (owners[i] != SHELL) {
        members.get(owners[i]).add(rings.get(i).geometry());
      }
    }
    List<Polygon> polygons = new ArrayList<>();
    for (int i = 0; i < owners.length; i++) {
      if (owners[i] == SHELL) {
        polygons.add(Geometries.polygon(members.get(i)));
      }
    }
    return Geometries.collect(Kind.MULTI_POLYGON, polygons);
  }
}
