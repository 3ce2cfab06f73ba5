package org.exactoverlay.internal.tools.clean;

import java.util.List;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.LineworkReader;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.index.Spot;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The polygons of one valid piece, by place. Any thread may ask. */
final class PartIndex {
  static final int NONE = -1;

  private final PathIndex index;
  private final Paths paths;
  private final BoxTree rings;
  // By ring.
  private final int[] parts;

  PartIndex(Geometry piece, Workers workers) {
    Features alone = new Features(List.of(List.of(piece)));
    index = new PathIndex(LineworkReader.read(alone, only -> 0b100, workers), alone, workers);
    paths = index.linework().paths();
    rings = index.tree(0);
    parts = new int[paths.count()];
    for (int ring = 0, part = -1; ring < parts.length; ring++) {
      part += paths.shell(ring) == ring ? 1 : 0;
      parts[ring] = part;
    }
  }

  /** The polygon whose box holds this one, if no other's meets it; or else {@link #NONE}. */
  int aloneAround(Envelope box) {
    Region region = new Region().set(box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY());
    int[] shell = {NONE};
    boolean alone =
        !box.isNull()
            && rings.all(
                region,
                ring -> {
                  shell[0] = shell[0] == NONE ? paths.shell(ring) : shell[0];
                  return shell[0] == paths.shell(ring);
                });
    return alone
            && shell[0] != NONE
            && new Region().setToBox(index.boxes(), shell[0]).covers(region)
        ? parts[shell[0]]
        : NONE;
  }

  /** The polygon that holds a point, or {@link #NONE}. One on a boundary may count or not. */
  int holding(Coordinate point) {
    IntList around = new IntList();
    rings.list(new Region().setToPoint(point.x, point.y), around);
    Spot spot = new Spot(new Tally());
    around.retain(ring -> index.winding(ring, spot.setBeside(point.x, point.y)) != 0);
    around.sort();
    // A hole follows its shell, and at most one of a shell's holes is around the point.
    for (int i = 0; i < around.size(); i++) {
      int ring = around.get(i);
      boolean inHole = i + 1 < around.size() && paths.shell(around.get(i + 1)) == ring;
      if (paths.shell(ring) == ring && !inHole) {
        return parts[ring];
      }
    }
    return NONE;
  }
}
