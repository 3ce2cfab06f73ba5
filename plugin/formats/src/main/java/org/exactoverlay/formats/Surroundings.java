package org.exactoverlay.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.exactoverlay.formats.internal.Boxes;
import org.exactoverlay.formats.internal.Geometries;
import org.exactoverlay.formats.internal.Window;
import org.exactoverlay.internal.crs.projection.Projector;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The places near some geometries, in whatever CRS they are asked for. */
public final class Surroundings implements WindowSource {
  /** Rounding moves nothing by more than 4 ulps, and this is far more. */
  private static final double MARGIN = 0x1p-40;

  private final List<Envelope> boxes = new ArrayList<>();
  private final Optional<String> crs;

  /**
   * Where the geometries or the layer have no CRS, the coordinates are taken to be in one system.
   */
  public Surroundings(List<? extends Geometry> geometries, Optional<CrsDefinition> crs) {
    this.crs = crs.map(CrsDefinition::spelling);
    List<Envelope> parts = new ArrayList<>();
    for (Geometry geometry : geometries) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        parts.add(Geometries.box(geometry.getGeometryN(i)));
      }
    }
    Boxes merged = Window.merged(parts);
    for (int i = 0; i < merged.size() && !merged.isEmpty(i); i++) {
      Envelope box = merged.envelope(i);
      double reach =
          Math.max(
              Math.max(-box.getMinX(), box.getMaxX()), Math.max(-box.getMinY(), box.getMaxY()));
      box.expandBy(MARGIN * reach);
      boxes.add(box);
    }
  }

  @Override
  public Optional<List<Envelope>> boxesIn(Optional<String> layerCrs) {
    if (crs.isEmpty() || layerCrs.isEmpty() || crs.equals(layerCrs)) {
      return Optional.of(boxes.stream().map(Envelope::copy).toList());
    }
    try {
      CrsDefinition from = CrsDefinition.parse(crs.get());
      CrsDefinition to = CrsDefinition.parse(layerCrs.get());
      List<Envelope> moved = new ArrayList<>();
      for (Envelope box : boxes) {
        Optional<Envelope> cover = from.cover(box.copy(), to);
        if (cover.isEmpty()) {
          return Optional.empty();
        }
        moved.add(cover.get());
      }
      return Optional.of(
          from.equals(to) ? moved : withRepeats(moved, new Projector(to.crs().definition())));
    } catch (IOException notUnderstood) {
      return Optional.empty();
    }
  }

  /** A layer may run past the edge of its map, as longitudes from 0 to 360 do. */
  private static List<Envelope> withRepeats(List<Envelope> boxes, Projector map) {
    double[] middle = {map.domain().middle(), 0};
    double[] quarter = {middle[0] + 90, 0};
    if (!map.repeats() || !map.forward(middle) || !map.forward(quarter)) {
      return boxes;
    }
    List<Envelope> all = new ArrayList<>();
    for (Envelope box : boxes) {
      for (int turns = -1; turns <= 1; turns++) {
        Envelope repeat = box.copy();
        repeat.translate(4 * turns * (quarter[0] - middle[0]), 0);
        all.add(repeat);
      }
    }
    return all;
  }
}
