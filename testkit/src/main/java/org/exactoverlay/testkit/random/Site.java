package org.exactoverlay.testkit.random;

import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** The square on the map in which a layer of some {@link Kind} lies, but for its fringes. */
public enum Site {
  /** With no CRS, and ulps of every size. */
  ORIGIN(-0.5, -0.5, 1, ""),
  DEGREES(-84.1, 35.2, 0.01, "EPSG:4326"),
  UTM(512_000, 4_194_000, 1000, "EPSG:32617");

  private final double west;
  private final double south;
  private final double side;
  private final String crs;

  Site(double west, double south, double side, String crs) {
    this.west = west;
    this.south = south;
    this.side = side;
    this.crs = crs;
  }

  /** The square. */
  public Envelope extent() {
    return new Envelope(west, west + side, south, south + side);
  }

  /** The length of its side. */
  public double side() {
    return side;
  }

  /** The code of its CRS, in which x is east. */
  public Optional<String> crs() {
    return crs.isEmpty() ? Optional.empty() : Optional.of(crs);
  }

  /** A geometry of the unit square, moved here. */
  Geometry place(Geometry unit) {
    return new AffineTransformation(side, 0, west, 0, side, south).transform(unit);
  }
}
