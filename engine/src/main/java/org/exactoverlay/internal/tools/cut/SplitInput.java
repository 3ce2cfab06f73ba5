package org.exactoverlay.internal.tools.cut;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkBuilder;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.arrangement.label.RepairRule;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.job.Job;

/**
 * Some polygons and the blades that reach them, with features numbered afresh. Borders become
 * lines, which still cut where rounding flattens the polygon between them.
 */
final class SplitInput {
  private final IndexedLayers indexed;
  private final Linework source;
  private final Outlines outlines;
  private final Paths paths = new Paths();
  // By path: its first and last point in the source.
  private final IntList firsts = new IntList();
  private final IntList lasts = new IntList();
  // By feature: its number in the source.
  private final IntList features = new IntList();
  private long points;

  SplitInput(IndexedLayers indexed, Outlines outlines) {
    this.indexed = indexed;
    this.outlines = outlines;
    source = indexed.index().linework();
  }

  int source(int feature) {
    return features.get(feature);
  }

  /** They ascend, and make up whole features. */
  void addRings(int[] rings) {
    RepairRule.sort(indexed.shells(), rings);
    for (int i = 0, element = 0, shell = 0; i < rings.length; i++) {
      int ring = rings[i];
      if (i == 0 || source.paths().element(ring) != source.paths().element(rings[i - 1])) {
        element = paths.count();
      }
      shell = indexed.shells()[ring] == ring ? paths.count() : shell;
      paths.addRing(number(ring), shell, element);
      addPoints(source.first(ring), source.last(ring));
    }
  }

  /** The edges ascend. */
  void addBlades(int[] edges) {
    for (int from = 0, to = 0; from < edges.length; from = to) {
      int path = Ragged.rowAt(source.starts(), edges[from]);
      int feature = source.paths().feature(path);
      int end = source.paths().firstOf(feature + 1);
      while (to < edges.length && edges[to] < source.first(end)) {
        to++;
      }
      int[] own = Arrays.copyOfRange(edges, from, to);
      if (outlines.isRegular(feature)) {
        addLines(path, own);
      } else if (Arrays.stream(own).anyMatch(edge -> isPartlyHidden(edge, feature))) {
        // A line cannot end at a crossing without being rounded twice, so the labels decide.
        addRings(IntStream.range(source.paths().firstOf(feature), end).toArray());
      } else {
        addLines(
            path, Arrays.stream(own).filter(e -> !outlines.on(e, feature).isEmpty()).toArray());
      }
    }
  }

  private boolean isPartlyHidden(int edge, int feature) {
    List<Stretch> border = outlines.on(edge, feature);
    return !border.isEmpty() && !border.get(0).equals(Stretch.whole(source.xy(), edge));
  }

  private void addLines(int path, int[] edges) {
    for (int first = 0, last = 0; first < edges.length; first = ++last) {
      while (last + 1 < edges.length && edges[last + 1] == edges[last] + 1) {
        last++;
      }
      paths.addLine(number(path));
      addPoints(edges[first], edges[last] + 1);
    }
  }

  private int number(int path) {
    int feature = source.paths().feature(path);
    if (features.isEmpty() || features.get(features.size() - 1) != feature) {
      features.add(feature);
    }
    return features.size() - 1;
  }

  private void addPoints(int first, int last) {
    firsts.add(first);
    lasts.add(last);
    points += last - first + 1;
  }

  Labels label(Job job) {
    int[] layerOf = new int[features.size()];
    Arrays.setAll(layerOf, feature -> indexed.grouping().layerOf()[source(feature)]);
    Linework linework =
        LineworkBuilder.build(
            source,
            paths,
            points,
            job.workers(),
            (path, out) -> out.keepAll(firsts.get(path), lasts.get(path)));
    Grouping grouping = new Grouping(2, layerOf.length, layerOf, IntSort.identity(layerOf.length));
    return new Labels(Arrangement.of(linework, job), grouping, null, job);
  }
}
