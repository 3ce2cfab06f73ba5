package org.exactoverlay.internal.planning.plan;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.arrangement.assemble.PathCopier;
import org.exactoverlay.internal.arrangement.assemble.RowPiece;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.assemble.Rows;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.index.Spot;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.locationtech.jts.geom.Geometry;

/**
 * Intersects a polygon of one ring with each polygon of the other layer in turn, where that is sure
 * to give the bits that an arrangement would. One for each thread.
 */
final class PairClipper {
  private final IndexedLayers indexed;
  private final PathIndex index;
  private final Paths paths;
  private final Rows rows;
  private final int layer;
  private final Clusters clusters;
  private final boolean[] needsNoding;
  private final boolean[] invalid;
  private final PathCopier copier;
  private final CleanCuts cuts;
  private final RingTracer tracer;
  private final Spot spot;
  private final Region region = new Region();
  private final IntList near = new IntList();
  private final IntList neighbours = new IntList();
  // The other layer's shells that have something in common with the ring, and where their cuts end.
  private final IntList partners = new IntList();
  private final IntList cutEnds = new IntList();
  private long crossings;

  /** {@code needsNoding} is by path, and {@code invalid} by feature. */
  PairClipper(
      ProbeLayer probe, Clusters clusters, boolean[] needsNoding, boolean[] invalid, Tally tally) {
    layer = probe.layer();
    this.clusters = clusters;
    this.needsNoding = needsNoding;
    this.invalid = invalid;
    indexed = probe.indexed();
    index = indexed.index();
    paths = index.linework().paths();
    rows = probe.rows();
    copier = probe.copier();
    cuts = new CleanCuts(index, tally);
    tracer = new RingTracer(index, rows.maker(), tally);
    spot = new Spot(tally);
  }

  /**
   * Whether an operation's pieces are such pairs. Z and M would have to be weighed between them.
   */
  static boolean suits(RowRule rule, PathIndex index) {
    return index.layers() == 2 && rule.needed() == 0b11 && index.linework().heights() == null;
  }

  long crossings() {
    return crossings;
  }

  /** Adds the pieces of a valid ring that needs no noding, or says false and adds none. */
  boolean clip(int ring, List<RowPiece> out) {
    if (!findPartners(ring) || !cuts.areClean(neighbours(ring))) {
      return false;
    }
    crossings += cuts.distinct();
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0, from = 0; i < partners.size(); from = cutEnds.get(i++)) {
      int other = partners.get(i);
      if (from < cutEnds.get(i)) {
        tracer.trace(ring, other, cuts.cuts().subList(from, cutEnds.get(i)), parts);
      } else {
        parts.add(copier.shell(isInside(ring, other) ? ring : other));
      }
      if (i + 1 == partners.size() || indexed.group(partners.get(i + 1)) != indexed.group(other)) {
        int[] row = new int[2];
        row[layer] = paths.feature(ring);
        row[1 - layer] =
            RowRule.has(rows.rule().named(), 1 - layer) ? paths.feature(other) : Piece.NONE;
        out.add(rows.piece(row, rows.maker().collect(parts, 2), List.of()));
        parts.clear();
      }
    }
    return true;
  }

  private boolean findPartners(int ring) {
    index.tree(1 - layer).list(region.setToBox(index.boxes(), ring).widen(), near);
    near.sort();
    cuts.begin(ring);
    partners.truncate(0);
    cutEnds.truncate(0);
    for (int i = 0; i < near.size(); i++) {
      int other = near.get(i);
      int before = cuts.cuts().size();
      if (!cuts.addCutsWith(other)) {
        return false;
      }
      boolean reaches = cuts.cuts().size() > before || isInside(other, ring);
      if ((reaches || isInside(ring, other)) && !take(other, reaches)) {
        return false;
      }
    }
    return true;
  }

  /** For a ring that reaches into this one, or holds it. A polygon's holes come after its shell. */
  private boolean take(int other, boolean reaches) {
    int last = partners.isEmpty() ? -1 : partners.get(partners.size() - 1);
    if (needsNoding[other] || invalid[paths.feature(other)]) {
      return false;
    }
    if (paths.shell(other) != other) {
      if (!reaches && last == paths.shell(other)) {
        partners.removeLast();
        cutEnds.removeLast();
      }
      return !reaches;
    }
    partners.add(other);
    cutEnds.add(cuts.cuts().size());
    // The parts of a collection or a mask may overlap, and a mask is not searched for that.
    boolean isMask = !RowRule.has(rows.rule().named(), 1 - layer);
    return last < 0
        || indexed.group(last) != indexed.group(other)
        || (!isMask && paths.element(last) == paths.element(other));
  }

  /** For rings that do not meet. */
  private boolean isInside(int ring, int other) {
    int at = 2 * index.linework().first(ring);
    double[] xy = index.linework().xy();
    return index.boxes().covers(other, ring)
        && index.winding(other, spot.setBeside(xy[at], xy[at + 1])) != 0;
  }

  private IntList neighbours(int ring) {
    int cluster = clusters.of(ring);
    neighbours.truncate(0);
    if (clusters.size(cluster) > 1 && !cuts.cuts().isEmpty()) {
      index.tree(layer).list(region.setToBox(index.boxes(), ring), neighbours);
      neighbours.retain(other -> other != ring && clusters.of(other) == cluster);
    }
    return neighbours;
  }
}
