package org.exactoverlay.internal.pipeline.tile;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.exactoverlay.internal.base.flat.ConcurrentSets;
import org.exactoverlay.internal.pipeline.table.ByteSink;

/** The clusters of neighbours as far as one tile can see them, and how they join the others'. */
final class LocalClusters {
  private final TileNumbering numbering;
  // By group: the least group of its set here; inverted for a group that other tiles may know of.
  private final int[] sets;

  private LocalClusters(TileNumbering numbering, IntUnaryOperator entry) {
    this.numbering = numbering;
    sets = new int[numbering.size()];
    Arrays.setAll(sets, entry);
  }

  static LocalClusters of(TileNumbering numbering, ConcurrentSets sets, BitSet known) {
    return new LocalClusters(
        numbering, group -> known.get(group) ? ~sets.find(group) : sets.find(group));
  }

  static LocalClusters read(TileNumbering numbering, ByteBuffer in) {
    return new LocalClusters(numbering, any -> in.getInt());
  }

  void write(ByteSink out) {
    for (int entry : sets) {
      out.putInt(entry);
    }
  }

  /** Only the groups that other tiles may know of are linked. */
  void addTo(ClusterLinks links) {
    int[] firstKnown = new int[sets.length];
    Arrays.fill(firstKnown, -1);
    for (int group = 0; group < sets.length; group++) {
      if (sets[group] < 0 && firstKnown[~sets[group]] < 0) {
        firstKnown[~sets[group]] = group;
      } else if (sets[group] < 0) {
        long first = numbering.groupName(firstKnown[~sets[group]]);
        links.link(numbering.layer(group), numbering.groupName(group), first);
      }
    }
  }

  /** By group: the least group that is in its cluster in the whole input. */
  int[] joinedBy(ClusterLinks links) {
    ConcurrentSets joined = new ConcurrentSets(sets.length);
    Map<List<Long>, Integer> firsts = new HashMap<>();
    for (int group = 0; group < sets.length; group++) {
      joined.union(group, sets[group] < 0 ? ~sets[group] : sets[group]);
      if (sets[group] < 0) {
        int layer = numbering.layer(group);
        List<Long> name = List.of((long) layer, links.name(layer, numbering.groupName(group)));
        Integer first = firsts.putIfAbsent(name, group);
        joined.union(group, first == null ? group : first);
      }
    }
    int[] clusters = new int[sets.length];
    Arrays.setAll(clusters, joined::find);
    return clusters;
  }
}
