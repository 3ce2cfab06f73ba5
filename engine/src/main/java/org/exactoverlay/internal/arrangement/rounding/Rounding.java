package org.exactoverlay.internal.arrangement.rounding;

import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.extract.Vertices;
import org.exactoverlay.internal.arrangement.filter.Filters;
import org.exactoverlay.internal.arrangement.filter.PairFilter;
import org.exactoverlay.internal.arrangement.grid.Edges;
import org.exactoverlay.internal.arrangement.noding.Contacts;
import org.exactoverlay.internal.arrangement.noding.Crossings;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report.Count;

/** Where arcs meet, and the nearest doubles to their crossings. */
public final class Rounding {
  private final Vertices vertices;

  private final Job job;
  private final Contacts contacts;
  private final Crossings crossings;
  private final double[] points;

  /** Finds where the arcs meet, exactly, and the nearest doubles to each crossing. */
  public Rounding(Vertices vertices, Polylines arcs, Job job) {
    this.vertices = vertices;

    this.job = job;
    job.begin(Stage.INTERSECT, 0.25);
    try (PairFilter filter = Filters.open(job, vertices.xy(), arcs.vertices(), arcs.edges())) {
      contacts =
          Contacts.find(new Edges(vertices.xy(), arcs, null, Edges.Wanted.CONTACTS), filter, job);
      job.begin(Stage.ROUND, 0.45);
      crossings = new Crossings(vertices.xy(), arcs, contacts.crossings());
      points = crossings.round(filter, job);
      job.report().setDevice(filter.name());
    }
    job.report().setOnce(Count.CROSSINGS, crossings.count());
  }

  public Crossings crossings() {
    return crossings;
  }

  /** The nearest doubles to each crossing. */
  public double[] points() {
    return points;
  }

  /** Makes vertices of the crossings. Called once. */
  public TautEdges edges() {
    int[] ids = points.length == 0 ? new int[0] : vertices.add(points, job.workers());
    return new TautEdges(vertices, crossings, contacts, ids, job);
  }
}
