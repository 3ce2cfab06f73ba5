package org.exactoverlay.spark.internal.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.DoubleStream;
import org.exactoverlay.internal.arrangement.rounding.Segment;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.pipeline.tile.Halos;
import org.exactoverlay.internal.pipeline.tile.TilePlan;
import org.exactoverlay.internal.pipeline.tile.Tiling;
import org.jspecify.annotations.Nullable;

/** The plan and the long edges, as they are broadcast. Each executor indexes them once. */
final class Layout implements Serializable {
  private static final long serialVersionUID = 1L;

  private final TilePlan plan;
  private final double[] longEdges;
  private transient @Nullable Tiling tiling;
  private transient @Nullable Halos halos;

  Layout(TilePlan plan, Collection<Segment> longEdges) {
    this.plan = plan;
    this.longEdges = pack(longEdges);
  }

  static double[] pack(Collection<Segment> edges) {
    return edges.stream()
        .flatMapToDouble(edge -> DoubleStream.of(edge.ax(), edge.ay(), edge.bx(), edge.by()))
        .toArray();
  }

  static List<Segment> unpack(double[] ends) {
    List<Segment> edges = new ArrayList<>();
    for (int i = 0; i < ends.length; i += 4) {
      edges.add(new Segment(ends[i], ends[i + 1], ends[i + 2], ends[i + 3]));
    }
    return edges;
  }

  TilePlan plan() {
    return plan;
  }

  synchronized Tiling tiling() {
    if (tiling == null) {
      tiling = new Tiling(plan);
    }
    return tiling;
  }

  synchronized Halos halos() {
    if (halos == null) {
      halos = new Halos(tiling(), unpack(longEdges), new Workers(1, () -> false));
    }
    return halos;
  }
}
