package org.exactoverlay.formats.internal;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** What a file's header and index must know of all the geometries, gathered one at a time. */
public final class Shapes {
  private final Envelope extent = new Envelope();
  private final Envelope centres = new Envelope();
  private Axes axes = Axes.XY;
  private long geometries;
  private long paths;
  private long vertices;

  Shapes() {}

  Shapes(Shapes other) {
    extent.init(other.extent);
    centres.init(other.centres);
    axes = other.axes;
    geometries = other.geometries;
    paths = other.paths;
    vertices = other.vertices;
  }

  void add(@Nullable Geometry geometry) {
    if (geometry == null || geometry.isEmpty()) {
      return;
    }
    Envelope box = new Envelope();
    for (CoordinateSequence path : Geometries.paths(geometry)) {
      path.expandEnvelope(box);
      axes = axes.with(Axes.of(path));
      paths++;
      vertices += path.size();
    }
    geometries++;
    extent.expandToInclude(box);
    HilbertCurve.addCentre(box, centres);
  }

  public Envelope extent() {
    return extent;
  }

  /** The curve through the geometries. */
  public HilbertCurve curve() {
    return new HilbertCurve(centres);
  }

  /** The ordinates that any geometry has. */
  public Axes axes() {
    return axes;
  }

  /** Those that are not empty. */
  public long geometries() {
    return geometries;
  }

  /** Points, lines and rings. */
  public long paths() {
    return paths;
  }

  public long vertices() {
    return vertices;
  }
}
