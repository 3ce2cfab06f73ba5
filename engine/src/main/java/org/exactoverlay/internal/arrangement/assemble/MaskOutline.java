package org.exactoverlay.internal.arrangement.assemble;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkBuilder;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.graph.HalfEdges;
import org.exactoverlay.internal.arrangement.label.GroupSets;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.arrangement.rounding.NodedLines;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;

/**
 * Takes out of the arrangement of a clip all that the masks' hidden edges did to it. The first
 * layer is rounded again, as if each mask were only its true outline. So the pieces do not depend
 * on what lies inside a mask, and each task and each tile may thin that in its own way.
 *
 * <p>Nearly always that only leaves out some crossings. Otherwise the first layer, as it is now
 * drawn, goes with the outlines into a second arrangement.
 */
public final class MaskOutline {
  private final Labels first;
  private final Arrangement arrangement;
  private final Job job;
  private final IntList redrawn = new IntList();
  private Labels labels;
  private @Nullable IntPredicate leftOut;

  /** For the labels of any operation. Only a clip of polygons changes. */
  public MaskOutline(Labels labels, Rows rows, Job job) {
    this.labels = labels;
    this.job = job;
    first = labels;
    arrangement = labels.arrangement();
    if (rows.clips() && arrangement.edges().splitsAny() && hidesAny()) {
      redraw(new ShownPoints(labels, job));
    }
  }

  /** Whether some chain of a mask is not on that mask's outline. */
  private boolean hidesAny() {
    HalfEdges graph = first.graph();
    boolean[] hides = {false};
    for (int path = arrangement.linework().paths().count() - 1;
        path >= 0 && layer(path) > 0 && !hides[0];
        path--) {
      int layer = layer(path);
      arrangement.forEachChain(
          path,
          chain ->
              hides[0] |=
                  graph.chains().isPoint(chain >> 1)
                      || first.cover(first.faces().left(graph.of(chain)), layer)
                          == first.cover(first.faces().right(graph.of(chain)), layer));
    }
    return hides[0];
  }

  private int layer(int path) {
    return first.grouping().layerOf()[arrangement.linework().paths().feature(path)];
  }

  /** Those to make the pieces from. */
  public Labels labels() {
    return labels;
  }

  /** For the shapes of {@link #labels}. */
  public Shapes applyTo(Shapes shapes) {
    return leftOut == null ? shapes : shapes.without(leftOut);
  }

  /**
   * The edges of the first arrangement's arcs beside which rounding again may have closed a face.
   */
  public int[] redrawn() {
    return redrawn.toArray();
  }

  private void redraw(ShownPoints shown) {
    NodedLines noded = arrangement.noded();
    boolean[] stays = shown.vertices();
    // By vertex: how often an edge that shows there is drawn through it.
    int[] passes = new int[stays.length];
    boolean changes = false;
    boolean simple = true;
    for (int p = 0; p < noded.lines().positions(); p++) {
      int vertex = noded.lines().from(p);
      if (shown.shows(noded.origin(p), vertex) && ++passes[vertex] > 0 && !stays[vertex]) {
        changes = true;
        simple &= passes[vertex] == 1 && shown.isOfFirstLayer(noded.origin(p));
        redrawn.add(noded.origin(p));
      }
    }
    for (int point = arrangement.linework().points(); point < stays.length; point++) {
      int vertex = arrangement.edges().vertex(point);
      // Where points have become one, two links may come to have the same ends.
      boolean merged = stays[vertex] && (vertex != point || !shown.truePoints()[point]);
      changes |= merged && !shown.truePoints()[point];
      simple &= !merged;
    }
    if (changes) {
      NodedLines drawn = arrangement.edges().drawThrough(shown.truePoints(), stays);
      if (simple && onlyLeavesOut(drawn, shown)) {
        redrawn.truncate(0);
        leftOut = vertex -> !stays[vertex];
      } else {
        redrawn.dropRepeats();
        labels =
            new Labels(
                Arrangement.of(new Redrawing(drawn, stays).build(), job),
                first.grouping(),
                null,
                job);
      }
    }
  }

  /** Whether the first layer has lost just the hidden vertices, and none of its edges is pinned. */
  private boolean onlyLeavesOut(NodedLines drawn, ShownPoints shown) {
    Polylines before = arrangement.noded().lines();
    Polylines after = drawn.lines();
    for (int arc = 0; arc < after.count(); arc++) {
      if (shown.isOfFirstLayer(drawn.origin(after.first(arc)))) {
        int at = after.first(arc);
        for (int p = before.first(arc); p <= before.last(arc); p++) {
          if (shown.vertices()[before.from(p)] && before.from(p) != after.from(at++)) {
            return false;
          }
        }
      }
    }
    return job.report().reroutedEdges() == 0;
  }

  /** The linework of the second arrangement. */
  private final class Redrawing {
    private final Linework source = arrangement.linework();
    private final Paths paths = new Paths();
    // Each point as its vertex and its source, and where each path's begin.
    private final IntList points = new IntList();
    private final IntList starts = new IntList();
    private int shell;

    Redrawing(NodedLines drawn, boolean[] stays) {
      Paths old = source.paths();
      int path = 0;
      for (; path < old.count() && layer(path) == 0; path++) {
        paths.addRing(old.feature(path), first.shells()[path], old.element(path));
        starts.add(points.size());
        arrangement.forEachVertex(path, drawn, this::add);
      }
      int[] sources = new int[stays.length];
      for (; path < old.count(); path++) {
        int feature = old.feature(path);
        arrangement.forEachVertex(
            path,
            arrangement.noded(),
            (vertex, point) -> {
              sources[vertex] = point;
              if (stays[vertex] && source.heights() != null) {
                // As a point, it offers the Z and M that it did.
                paths.addPoint(feature);
                starts.add(points.size());
                add(vertex, point);
                add(vertex, point);
              }
            });
        if (path + 1 == old.count() || layer(path + 1) != layer(path)) {
          addOutline(feature, stays, sources);
        }
      }
      starts.add(points.size());
    }

    private void add(int vertex, int point) {
      points.add(vertex);
      points.add(point);
    }

    private void addOutline(int feature, boolean[] stays, int[] sources) {
      int layer = first.grouping().layerOf()[feature];
      HalfEdges graph = first.graph();
      int[] halfEdges =
          IntStream.range(0, graph.count())
              .filter(h -> first.cover(first.faces().left(h), layer) != GroupSets.EMPTY)
              .filter(h -> first.cover(first.faces().right(h), layer) == GroupSets.EMPTY)
              .toArray();
      new Rings(graph, halfEdges, job)
          .forEachRing(
              (chains, isShell) -> {
                shell = isShell ? paths.count() : shell;
                paths.addRing(feature, shell, shell);
                int start = points.size();
                starts.add(start);
                for (int i = 0; i < chains.size(); i++) {
                  for (int step = 0; step < graph.chains().edges(chains.get(i) >> 1); step++) {
                    int vertex = graph.chains().along(chains.get(i), step);
                    if (stays[vertex]) {
                      add(vertex, sources[vertex]);
                    }
                  }
                }
                if (points.size() == start) {
                  int vertex = graph.chains().along(chains.get(0), 0);
                  add(vertex, sources[vertex]);
                }
                add(points.get(start), points.get(start + 1));
              });
    }

    Linework build() {
      double[] xy = arrangement.xy();
      return LineworkBuilder.build(
          source,
          paths,
          points.size() / 2,
          job.workers(),
          (path, out) -> {
            for (int i = starts.get(path); i < starts.get(path + 1); i += 2) {
              int point = points.get(i + 1);
              if (point >= 0) {
                out.keep(point);
              } else {
                out.insert(~point, xy[2 * points.get(i)], xy[2 * points.get(i) + 1]);
              }
            }
          });
    }
  }
}
