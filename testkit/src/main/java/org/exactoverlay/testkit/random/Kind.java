package org.exactoverlay.testkit.random;

import java.util.List;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Geometry;

/**
 * The kinds of layer that every tool must take. All fill the same square at any size, so a heap
 * gets deeper as it grows and a coverage finer. Layers of any kinds and seeds have some vertices
 * and edges in common, and others that miss each other by {@link #DRIFT}.
 */
public enum Kind {
  /** Neighbours share every vertex. One cell in eleven is a lake. */
  COVERAGE,
  /** Rows of bricks, whose corners lie on the next row's edges as nearly as rounding allows. */
  T_JUNCTIONS,
  /** Small polygons, some with a hole or two parts, of which few overlap. */
  SCATTERED,
  /** Large discs about one place. */
  DISCS,
  /** Buffers of {@link #TRACKS}. */
  CORRIDORS,
  /** Copies of four polygons, in either direction and from any start. */
  DUPLICATES,
  /** Bow-ties, spikes, parts that overlap, and holes that stray or cross their shell. */
  INVALID,
  /** A coverage whose borders follow pixels, with parts that touch at a corner. */
  STAIRCASE,
  /** Noisy lines along one route, some of which cross themselves. */
  TRACKS,
  /** Single edges from anywhere to anywhere. */
  LONG_LINES,
  /** Points, some in pairs, and some on the borders and corners of the other kinds. */
  POINTS;

  /** How far near misses are off, as a share of the square's side. */
  public static final double DRIFT = 5e-5;

  /** 0 for points, 1 for lines and 2 for polygons. */
  public int dimension() {
    return switch (this) {
      case POINTS -> 0;
      case TRACKS, LONG_LINES -> 1;
      default -> 2;
    };
  }

  /** Whether its polygons pile up, more deeply the more there are. */
  public boolean isHeap() {
    return this == DISCS || this == CORRIDORS || this == DUPLICATES;
  }

  /**
   * A layer of about so many features.
   *
   * @param detail about how many vertices each has, where the kind leaves that open; 4 or more
   */
  public List<Geometry> layer(Site site, int count, int detail, long seed) {
    SplittableRandom random = new SplittableRandom(31 * seed + name().hashCode());
    Tessellations cells = new Tessellations(count, detail, random.nextLong());
    Scatter loose = new Scatter(count, detail, random);
    List<Geometry> unit =
        switch (this) {
          case COVERAGE -> cells.coverage();
          case T_JUNCTIONS -> cells.bricks();
          case STAIRCASE -> cells.staircase();
          case SCATTERED -> loose.smallPolygons();
          case DISCS -> loose.discs();
          case CORRIDORS -> loose.corridors();
          case DUPLICATES -> loose.duplicates();
          case INVALID -> loose.invalidPolygons();
          case TRACKS -> loose.tracks();
          case LONG_LINES -> loose.longLines();
          case POINTS -> loose.points();
        };
    return unit.stream().map(site::place).toList();
  }
}
