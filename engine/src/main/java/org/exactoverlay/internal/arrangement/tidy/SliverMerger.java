package org.exactoverlay.internal.arrangement.tidy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.internal.arrangement.assemble.Selection;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report.Count;

/**
 * Gives each sliver the labels of the neighbour in the result with the longest shared border,
 * smallest sliver first. Only labels change, so no gap opens and no vertex moves. A sliver with no
 * such neighbour joins the input that it was cut from, and so leaves the result; an island stays.
 */
public final class SliverMerger {
  private record Sliver(int region, double area) {}

  private final Labels labels;
  private final OverlayOptions options;
  private final Regions regions;
  private final boolean[] inResult;
  private final double[] borders;
  private final IntList neighbours = new IntList();
  private final PriorityQueue<Sliver> queue;

  private SliverMerger(Labels labels, Selection selection, OverlayOptions options) {
    this.labels = labels;
    this.options = options;
    regions = new Regions(labels, selection, options.ruler());
    inResult = new boolean[labels.faces().limit()];
    borders = new double[inResult.length];
    queue =
        new PriorityQueue<>(
            Comparator.comparingDouble(Sliver::area)
                .thenComparing((one, other) -> regions.compare(one.region, other.region)));
    for (int region = 0; region < inResult.length; region++) {
      if (regions.first(region) >= 0) {
        inResult[region] = regions.isInResult(selection, region);
        offer(region);
      }
    }
  }

  /** Does nothing unless the options set a minimum width or area. */
  public static void apply(Labels labels, Selection selection, Job job) {
    if (job.options().minWidth() > 0 || job.options().minArea() > 0) {
      new SliverMerger(labels, selection, job.options()).run(job);
    }
  }

  private void offer(int region) {
    boolean small = options.minArea() > 0 && regions.area(region) < options.minArea();
    boolean thin = options.minWidth() > 0 && regions.meanWidth(region) < options.minWidth();
    if (inResult[region] && (small || thin)) {
      queue.add(new Sliver(region, regions.area(region)));
    }
  }

  private void run(Job job) {
    boolean[] queued = new boolean[inResult.length];
    queue.forEach(sliver -> queued[sliver.region] = true);
    int[] before = new int[inResult.length];
    Arrays.setAll(before, regions::of);
    long merged = 0;
    for (Sliver sliver = queue.poll(); sliver != null; sliver = queue.poll()) {
      int region = sliver.region;
      if (regions.first(region) < 0 || regions.area(region) != sliver.area) {
        continue;
      }
      job.workers().checkpoint();
      int target = bestNeighbour(region);
      if (target >= 0) {
        regions.merge(region, target, borders[target]);
        merged++;
        if (queued[target]) {
          offer(target);
        }
      }
      while (!neighbours.isEmpty()) {
        borders[neighbours.removeLast()] = 0;
      }
    }
    for (int face = 0; face < inResult.length; face++) {
      if (regions.of(face) != before[face]) {
        labels.copy(regions.of(face), face);
      }
    }
    job.report().add(Count.MERGED_SLIVERS, merged);
  }

  private int bestNeighbour(int region) {
    IntList border = new IntList();
    for (int h = regions.first(region); h >= 0; h = regions.next(h)) {
      if (regions.across(h) != region && labels.layersAt(regions.across(h)) != 0) {
        border.add(h);
      }
    }
    // Shortest first, so that the order of the input does not show in the sums.
    int[] halfEdges = border.toArray();
    IntSort.sort(
        halfEdges,
        0,
        halfEdges.length,
        (g, h) -> Double.compare(regions.length(g), regions.length(h)));
    for (int h : halfEdges) {
      if (borders[regions.across(h)] == 0) {
        neighbours.add(regions.across(h));
      }
      borders[regions.across(h)] += regions.length(h);
    }
    int best = -1;
    for (int i = 0; i < neighbours.size(); i++) {
      int other = neighbours.get(i);
      if (best < 0 || isBetter(other, best)) {
        best = other;
      }
    }
    return best;
  }

  private boolean isBetter(int one, int other) {
    if (inResult[one] != inResult[other]) {
      return inResult[one];
    }
    return borders[one] != borders[other]
        ? borders[one] > borders[other]
        : regions.compare(one, other) < 0;
  }
}
