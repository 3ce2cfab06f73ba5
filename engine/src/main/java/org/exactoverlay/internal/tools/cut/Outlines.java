package org.exactoverlay.internal.tools.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.arrangement.locate.LineLocator;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.tools.overlay.JudgedLayers;
import org.jspecify.annotations.Nullable;

/**
 * Where each feature's lines and borders truly run. That is along all of its edges, but for
 * polygons that are invalid or may overlap: their border is where the repaired feature lies on just
 * one side. Any thread may ask.
 */
final class Outlines {
  private final IndexedLayers indexed;
  private final Linework linework;
  private final double[] xy;
  // By feature: its rings, where not all of their edges need be its border.
  private final @Nullable BoxTree[] irregular;
  private final Map<Integer, List<Stretch>> known = new ConcurrentHashMap<>();

  Outlines(JudgedLayers layers, Workers workers) {
    indexed = layers.indexed();
    linework = indexed.index().linework();
    xy = linework.xy();
    irregular = new BoxTree[layers.invalid().length];
    Paths paths = linework.paths();
    for (int path = 0; path < paths.count(); path = paths.featureEnd(path)) {
      int end = paths.featureEnd(path);
      if (paths.isRing(path)
          && (layers.invalid()[paths.feature(path)] || paths.element(end - 1) != path)) {
        irregular[paths.feature(path)] =
            new BoxTree(indexed.index().boxes(), IntStream.range(path, end).toArray(), workers);
      }
    }
  }

  /** Whether all of a feature's edges are its outline, without a look at them. */
  boolean isRegular(int feature) {
    return irregular[feature] == null;
  }

  /** The outline on an edge that has a length, in order. */
  List<Stretch> on(int edge, int feature) {
    BoxTree rings = irregular[feature];
    if (rings == null) {
      return List.of(Stretch.whole(xy, edge));
    }
    return known.computeIfAbsent(edge, any -> walk(edge, rings));
  }

  private List<Stretch> walk(int edge, BoxTree rings) {
    Tally tally = new Tally();
    List<Boolean> isBorder = new ArrayList<>();
    new LineLocator(indexed, new BoxTree[] {rings}, tally)
        .walk(
            xy[2 * edge],
            xy[2 * edge + 1],
            xy[2 * edge + 2],
            xy[2 * edge + 3],
            (cover, x, y, atLine) ->
                isBorder.add(cover.side(0).isEmpty() != cover.side(1).isEmpty()));
    if (!isBorder.contains(!isBorder.get(0))) {
      return isBorder.get(0) ? List.of(Stretch.whole(xy, edge)) : List.of();
    }
    List<Place> stops = stops(edge, rings, tally);
    List<Stretch> stretches = new ArrayList<>();
    for (int i = 0; i < isBorder.size(); i++) {
      if (isBorder.get(i)) {
        stretches.add(new Stretch(edge, stops.get(i), stops.get(i + 1)));
      }
    }
    return stretches;
  }

  /** The ends of the locator's stretches: the edge's own, and where a ring comes to it. */
  private List<Place> stops(int edge, BoxTree rings, Tally tally) {
    Places places = new Places(xy, tally);
    Stretch whole = Stretch.whole(xy, edge);
    Set<Place> stops = new TreeSet<>((one, other) -> places.compare(edge, one, other));
    stops.add(whole.from());
    stops.add(whole.to());
    IntPredicate addStop =
        other -> {
          Stretch common = places.common(whole, Stretch.whole(xy, other));
          if (common != null && !places.hasLength(common)) {
            stops.add(common.from());
          }
          return true;
        };
    Region box = new Region().setToEdgeBox(xy, edge);
    rings.all(box, ring -> indexed.index().allEdges(ring, box, addStop));
    return List.copyOf(stops);
  }
}
