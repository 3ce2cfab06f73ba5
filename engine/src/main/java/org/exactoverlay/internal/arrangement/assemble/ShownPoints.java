package org.exactoverlay.internal.arrangement.assemble;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.arrangement.locate.LineLocator;
import org.exactoverlay.internal.arrangement.rounding.NodedLines;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.job.Job;

/**
 * The {@linkplain TautEdges true points} that show in a clip. The first layer's edges show
 * everywhere, and a mask's only on the mask's outline. An input vertex shows if an edge of its own
 * does there, and a crossing if both of its edges do.
 */
final class ShownPoints {
  private final Labels labels;
  private final Arrangement arrangement;
  private final Polylines arcs;
  private final NodedLines noded;
  private final int inputs;
  // By position in the arcs: a bit for each layer that runs along it.
  private final long[] layersAlong;
  // By vertex: a bit for each mask that has it on its outline.
  private final long[] outlines;
  private final boolean[] truePoints;
  private final boolean[] vertices;

  ShownPoints(Labels labels, Job job) {
    this.labels = labels;
    arrangement = labels.arrangement();
    arcs = arrangement.arcs().lines();
    noded = arrangement.noded();
    inputs = arrangement.linework().points();
    truePoints = new boolean[inputs + arrangement.edges().crossings().length];
    vertices = new boolean[truePoints.length];
    outlines = new long[truePoints.length];
    layersAlong = new long[arcs.positions()];
    Ragged users = arrangement.arcs().users();
    for (int arc = 0; arc < arcs.count(); arc++) {
      long layers = 0;
      for (int i = users.start(arc); i < users.end(arc); i++) {
        layers |= 1L << layer(users.item(i) >> 1);
      }
      Arrays.fill(layersAlong, arcs.first(arc), arcs.last(arc) + 1, layers);
    }
    markOutlines();
    markClosedGaps(job);
    for (int p = 0; p < arcs.positions(); p++) {
      truePoints[arcs.from(p)] |= shows(p, arcs.from(p));
      vertices[arcs.from(p)] = truePoints[arcs.from(p)];
    }
    for (int point = inputs; point < truePoints.length; point++) {
      long edges = arrangement.edges().crossings()[point - inputs];
      int vertex = arrangement.edges().vertex(point);
      truePoints[point] = shows(LongList.high(edges), vertex) && shows(LongList.low(edges), vertex);
      vertices[vertex] |= truePoints[point];
    }
  }

  private int layer(int path) {
    return labels.grouping().layerOf()[arrangement.linework().paths().feature(path)];
  }

  private void markOutlines() {
    Polylines chains = arrangement.lines();
    for (int chain = 0; chain < chains.count(); chain++) {
      if (!chains.isPoint(chain)) {
        int h = labels.graph().of(2 * chain);
        long masks =
            (labels.layersAt(labels.faces().left(h)) ^ labels.layersAt(labels.faces().right(h)))
                & ~1;
        for (int p = chains.first(chain); masks != 0 && p <= chains.last(chain); p++) {
          outlines[chains.from(p)] |= masks;
        }
      }
    }
  }

  /**
   * Whether rounding closes a hairline in a mask depends on what cuts it further on, which a tile
   * may not know. So where it may have, the true sides of the first layer's edge decide.
   */
  private void markClosedGaps(Job job) {
    if (arrangement.collapsed().length == 0) {
      return;
    }
    Polylines lines = noded.lines();
    int[] passes = new int[vertices.length];
    for (int p = 0; p < lines.positions(); p++) {
      passes[lines.from(p)] += isOfMask(noded.origin(p)) ? 1 : 0;
    }
    LineLocator locator = null;
    for (int from = 0, to; from < lines.positions(); from = to) {
      int edge = noded.origin(from);
      boolean doubtful = false;
      for (to = from + 1; to < lines.positions() && noded.origin(to) == edge; to++) {
        int vertex = lines.from(to);
        doubtful |= outlines[vertex] == 0 && (passes[vertex] > 1 || vertex < inputs);
      }
      if (doubtful && isOfFirstLayer(edge)) {
        job.workers().checkpoint();
        locator = locator == null ? maskLocator(job) : locator;
        walk(locator, edge, from + 1, to);
      }
    }
  }

  private LineLocator maskLocator(Job job) {
    Linework linework = arrangement.linework();
    int[] layerOf = labels.grouping().layerOf();
    int layers = labels.grouping().layers();
    PathIndex index = new PathIndex(linework, job.workers());
    int[] masks =
        IntStream.range(0, linework.paths().count()).filter(path -> layer(path) > 0).toArray();
    return new LineLocator(
        new IndexedLayers(index, labels.shells(), new Grouping(layers, layers, layerOf, layerOf)),
        new BoxTree[] {new BoxTree(index.boxes(), masks, job.workers())},
        new Tally());
  }

  /** Marks those of the vertices inside an edge at which it truly meets an outline. */
  private void walk(LineLocator locator, int edge, int from, int to) {
    double[] xy = arrangement.xy();
    // The masks on each side of the last stretch, and where that ended.
    long[] sides = new long[2];
    double[] start = {Double.NaN, Double.NaN};
    locator.jump();
    locator.walk(
        xy[2 * arcs.from(edge)],
        xy[2 * arcs.from(edge) + 1],
        xy[2 * arcs.to(edge)],
        xy[2 * arcs.to(edge) + 1],
        (cover, x, y, atLine) -> {
          long changed = 0;
          for (int side = 0; side < 2; side++) {
            long masks = 0;
            for (int i = 0; i < cover.side(side).size(); i++) {
              masks |= 1L << cover.side(side).get(i);
            }
            changed |= masks ^ sides[side];
            sides[side] = masks;
          }
          for (int p = from; changed != 0 && p < to; p++) {
            int vertex = noded.lines().from(p);
            outlines[vertex] |=
                xy[2 * vertex] == start[0] && xy[2 * vertex + 1] == start[1] ? changed : 0;
          }
          start[0] = x;
          start[1] = y;
        });
  }

  /** For an edge of the arcs, and a vertex that it is drawn through. */
  boolean shows(int edge, int vertex) {
    return (layersAlong[edge] & (outlines[vertex] | 1)) != 0;
  }

  boolean isOfFirstLayer(int edge) {
    return (layersAlong[edge] & 1) != 0;
  }

  private boolean isOfMask(int edge) {
    return layersAlong[edge] > 1;
  }

  boolean[] truePoints() {
    return truePoints;
  }

  /** By vertex: whether a point that shows rounds to it. */
  boolean[] vertices() {
    return vertices;
  }
}
