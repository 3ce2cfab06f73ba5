package org.exactoverlay.internal.tools.cut;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.noding.RedBlue;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;

/**
 * Where the first layer's outlines meet the second's, on the unrounded edges of the features that
 * are no copies. Crossings within a layer cost nothing. Any thread may ask.
 */
final class BladeContacts {
  /**
   * One meeting.
   *
   * @param common a point or a shared stretch, on an edge of the first layer
   * @param blade the stretch of the second layer's {@code feature} that it lies on
   */
  record Contact(Stretch common, Stretch blade, int feature) {}

  private final Outlines outlines;
  private final Linework linework;
  // By point: the second layer's edges that meet the edge which begins there.
  private final Ragged partners;

  BladeContacts(PathIndex index, Outlines outlines, Duplicates duplicates, Job job) {
    this.outlines = outlines;
    linework = index.linework();
    int[] reds = edges(index, 0, duplicates);
    int[] blues = edges(index, 1, duplicates);
    int[] pairs = new RedBlue(segments(reds), segments(blues), job).pairs();
    int[] starts = new int[index.points(0) + 1];
    int[] items = new int[pairs.length / 2];
    for (int i = 0; i < items.length; i++) {
      starts[reds[pairs[2 * i]] + 1]++;
      items[i] = blues[pairs[2 * i + 1]];
    }
    for (int point = 1; point < starts.length; point++) {
      starts[point] += starts[point - 1];
    }
    partners = new Ragged(starts, items);
  }

  private int[] edges(PathIndex index, int layer, Duplicates duplicates) {
    IntList edges = new IntList();
    for (int path = index.firstPath(layer); path < index.firstPath(layer + 1); path++) {
      if (duplicates.isOriginal(linework.paths().feature(path))) {
        for (int edge = linework.first(path); edge < linework.last(path); edge++) {
          if (!Points.same(linework.xy(), edge, edge + 1)) {
            edges.add(edge);
          }
        }
      }
    }
    return edges.toArray();
  }

  private double[] segments(int[] edges) {
    double[] segments = new double[Math.multiplyExact(4, edges.length)];
    for (int i = 0; i < edges.length; i++) {
      System.arraycopy(linework.xy(), 2 * edges[i], segments, 4 * i, 4);
    }
    return segments;
  }

  /** About how many vertices' worth of work it is to go through all contacts. */
  long work() {
    return partners.rows() + 16L * partners.items().length;
  }

  /** Those on one edge of a feature of the first layer, in no order. */
  List<Contact> on(int edge, int feature, Places places, Workers workers) {
    if (partners.size(edge) == 0) {
      return List.of();
    }
    workers.checkpoint();
    List<Contact> contacts = new ArrayList<>();
    for (Stretch own : outlines.on(edge, feature)) {
      for (int i = partners.start(edge); i < partners.end(edge); i++) {
        int other = linework.paths().feature(Ragged.rowAt(linework.starts(), partners.item(i)));
        for (Stretch blade : outlines.on(partners.item(i), other)) {
          Stretch common = places.common(own, blade);
          if (common != null) {
            contacts.add(new Contact(common, blade, other));
          }
        }
      }
    }
    return contacts;
  }
}
