package org.exactoverlay.internal.tools.join;

import java.util.Arrays;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.graph.HalfEdges;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;

/** The overlaps of two polygon layers, as sums over the faces of their arrangement. */
final class FaceSums {
  private FaceSums() {}

  static Overlaps of(Labels labels, Features features, GroundScale ground, Workers workers) {
    double[] areas = areas(labels, ground, workers);
    Overlaps overlaps = new Overlaps(features);

    IntList firsts = new IntList();
    IntList seconds = new IntList();
    for (int face = 0, work = 0; face < areas.length; face++) {
      // A hairline's area can be lost in rounding, but it is an overlap all the same.
      double area = Math.max(0, areas[face]);
      firsts.truncate(0);
      seconds.truncate(0);
      labels.sets().list(labels.cover(face, 0), firsts);
      labels.sets().list(labels.cover(face, 1), seconds);
      for (int j = 0; j < seconds.size(); j++) {
        overlaps.sizes[seconds.get(j)] += area;
      }
      for (int i = 0; i < firsts.size(); i++) {
        int feature = firsts.get(i);
        work += 1 + seconds.size();
        if (work > Workers.GRAIN) {
          work = 0;
          workers.checkpoint();
        }
        overlaps.sizes[feature] += area;
        overlaps.covered[feature] += seconds.isEmpty() ? 0 : area;
        for (int j = 0; j < seconds.size(); j++) {
          overlaps.add(feature, seconds.get(j), area);
        }
      }
    }
    return overlaps;
  }

  /**
   * Each chain is swept once, about its own start, and then moved to each of its faces' origins.
   */
  private static double[] areas(Labels labels, GroundScale ground, Workers workers) {
    HalfEdges graph = labels.graph();
    Polylines chains = graph.chains();
    double[] xy = graph.xy();
    double[] sweeps = new double[chains.count()];
    double[] rises = new double[chains.count()];
    workers.forRanges(
        chains.count(),
        Workers.grain(chains.count(), chains.positions()),
        (from, to, worker) -> {
          for (int chain = from; chain < to; chain++) {
            int start = 2 * chains.along(2 * chain, 0);
            for (int edge = chains.first(chain); edge < chains.last(chain); edge++) {
              int a = 2 * chains.from(edge);
              int b = 2 * chains.to(edge);
              sweeps[chain] +=
                  ground.sweep(xy[a] - xy[start], xy[a + 1], xy[b] - xy[start], xy[b + 1]);
            }
            rises[chain] =
                ground.sweep(1, xy[start + 1], 1, xy[2 * chains.along(2 * chain + 1, 0) + 1]);
          }
        });
    double[] areas = new double[labels.faces().limit()];
    double[] origins = new double[areas.length];
    Arrays.fill(origins, Double.NaN);
    for (int h = 0; h < graph.count(); h++) {
      int face = labels.faces().left(h);
      int chain = graph.directedChain(h) >> 1;
      double x = xy[2 * chains.along(2 * chain, 0)];
      origins[face] = Double.isNaN(origins[face]) ? x : origins[face];
      double sweep = sweeps[chain] + (x - origins[face]) * rises[chain];
      areas[face] += (graph.directedChain(h) & 1) == 0 ? sweep : -sweep;
    }
    return areas;
  }
}
