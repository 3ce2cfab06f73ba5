package org.exactoverlay.internal.tools.clean;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.exactoverlay.Change;
import org.exactoverlay.internal.arrangement.graph.Faces;
import org.exactoverlay.internal.arrangement.label.GroupSets;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;

/**
 * An owner for each covered patch of an arrangement, and for each enclosed narrow gap. Lines of a
 * second layer, if there is one, bound gaps too.
 */
final class PatchOwners {
  static final int NOBODY = -1;

  private static final int GRAIN = Workers.GRAIN / 16;

  private final Labels labels;
  private final Precedence precedence;
  private final Job job;
  private final boolean lidded;
  private final Patches patches;
  private final int[] owners;
  private boolean leftNarrowGaps;

  /** Until there are lids to share them out, gaps between three or more features are left. */
  PatchOwners(Labels labels, Precedence precedence, double gapWidth, boolean lidded, Job job) {
    this.labels = labels;
    this.precedence = precedence;
    this.lidded = lidded;
    this.job = job;
    patches = new Patches(labels, this::joins, job.options().ruler());
    owners = new int[patches.limit()];
    Arrays.fill(owners, NOBODY);
    settleOverlaps();
    if (gapWidth > 0) {
      fillGaps(gapWidth);
    }
  }

  Patches patches() {
    return patches;
  }

  int cover(int patch) {
    return labels.cover(patch, 0);
  }

  private boolean joins(int halfEdge) {
    int cover = labels.cover(labels.faces().left(halfEdge), 0);
    if (cover != labels.cover(labels.faces().right(halfEdge), 0)) {
      return false;
    }
    IntList users = new IntList();
    labels.users().list(labels.graph().directedChain(halfEdge), users);
    for (int i = 0; cover == GroupSets.EMPTY && i < users.size(); i++) {
      if (labels.arrangement().linework().paths().isLine(users.get(i) >> 1)) {
        return false;
      }
    }
    return true;
  }

  /** The fewer features a patch has, the sooner it is settled, so each grows from its own area. */
  private void settleOverlaps() {
    int[] depths = new int[patches.limit()];
    IntList members = new IntList();
    int deepest = 0;
    for (int patch = 0; patch < depths.length; patch++) {
      if (patches.exists(patch)) {
        stopIfCancelled(patch);
        members.truncate(0);
        labels.sets().list(cover(patch), members);
        depths[patch] = members.size();
        deepest = Math.max(deepest, members.size());
        for (int i = 0; i < members.size(); i++) {
          if (i == 0 || precedence.beats(members.get(i), owners[patch])) {
            owners[patch] = members.get(i);
          }
        }
      }
    }
    Ragged byDepth = Ragged.groupBy(depths, deepest + 1);
    for (int depth = 2; depth <= deepest && precedence.isByBorder(); depth++) {
      int start = byDepth.start(depth);
      job.workers()
          .forRanges(
              byDepth.size(depth),
              GRAIN,
              (from, to, worker) -> {
                BorderLengths borders = new BorderLengths(precedence);
                for (int i = from; i < to; i++) {
                  int patch = byDepth.item(start + i);
                  measure(
                      patch,
                      borders,
                      other ->
                          depths[other] < depths[patch]
                              && owners[other] != NOBODY
                              && labels.sets().contains(cover(patch), owners[other]));
                  if (borders.neighbours() > 0) {
                    owners[patch] = borders.longest();
                  }
                }
              });
    }
  }

  /** For a loop over patches, each of which may lie under a whole heap. */
  void stopIfCancelled(int patch) {
    if (GroupSets.hasSeveral(cover(patch))) {
      job.workers().checkpoint();
    }
  }

  private void measure(int patch, BorderLengths borders, IntPredicate counts) {
    int[] boundary = patches.boundary(patch);
    double[] scales = patches.scales(boundary);
    borders.clear();
    for (int h : boundary) {
      if (counts.test(patches.right(h))) {
        borders.add(owners[patches.right(h)], patches.length(h, scales));
      }
    }
    borders.total();
  }

  /** In rounds, since a gap among lids may have no neighbour until those around it are filled. */
  private void fillGaps(double width) {
    int[] open =
        job.workers()
            .collectInts(
                patches.limit(),
                GRAIN,
                (from, to, out) -> {
                  for (int patch = from; patch < to; patch++) {
                    if (patches.exists(patch)
                        && owners[patch] == NOBODY
                        && patches.isNarrow(patch, width)) {
                      out.add(patch);
                    }
                  }
                });
    for (int before = Integer.MAX_VALUE; open.length > 0 && open.length < before; ) {
      int[] gaps = open;
      int[] takers = new int[gaps.length];
      job.workers()
          .forRanges(
              gaps.length,
              GRAIN,
              (from, to, worker) -> {
                BorderLengths borders = new BorderLengths(precedence);
                for (int i = from; i < to; i++) {
                  measure(gaps[i], borders, other -> owners[other] != NOBODY);
                  takers[i] = lidded || borders.neighbours() <= 2 ? borders.longest() : NOBODY;
                }
              });
      for (int i = 0; i < gaps.length; i++) {
        owners[gaps[i]] = takers[i];
      }
      before = lidded ? gaps.length : 0;
      open = Arrays.stream(gaps).filter(gap -> owners[gap] == NOBODY).toArray();
    }
    leftNarrowGaps = open.length > 0;
  }

  /**
   * Where a corner pokes through a neighbour and loses that overlap, its tip is left as a part of
   * its own. Each such part that is narrow goes to a neighbour, if its feature has a wide part too.
   */
  void giveAwayOffcuts(double width) {
    Faces faces = labels.faces();
    Patches parts =
        new Patches(
            labels, h -> owner(faces.left(h)) == owner(faces.right(h)), job.options().ruler());
    int[] holders = new int[parts.limit()];
    Arrays.setAll(holders, part -> parts.exists(part) ? owner(part) + 1 : 0);
    Ragged byFeature = Ragged.groupBy(holders, labels.grouping().groups() + 1);
    boolean[] narrow = new boolean[parts.limit()];
    IntList offcuts = new IntList();
    for (int row = 1; row < byFeature.rows(); row++) {
      int[] own = Arrays.copyOfRange(byFeature.items(), byFeature.start(row), byFeature.end(row));
      if (own.length > 1) {
        job.workers().checkpoint();
        Arrays.stream(own).forEach(part -> narrow[part] = parts.isNarrow(part, width));
        if (Arrays.stream(own).anyMatch(part -> !narrow[part])) {
          Arrays.stream(own).filter(part -> narrow[part]).forEach(offcuts::add);
        }
      }
    }
    int[] takers = new int[parts.limit()];
    Arrays.fill(takers, NOBODY);
    BorderLengths borders = new BorderLengths(precedence);
    for (int part : offcuts.toArray()) {
      int[] boundary = parts.boundary(part);
      double[] scales = parts.scales(boundary);
      borders.clear();
      boolean cutOff = false;
      for (int h : boundary) {
        cutOff |= labels.sets().contains(cover(faces.right(h)), owner(part));
        if (owner(faces.right(h)) != NOBODY && !narrow[parts.right(h)]) {
          borders.add(owner(faces.right(h)), parts.length(h, scales));
        }
      }
      takers[part] = cutOff ? borders.total().longest() : NOBODY;
    }
    for (int patch = 0; patch < owners.length; patch++) {
      if (patches.exists(patch) && takers[parts.of(patch)] != NOBODY) {
        owners[patch] = takers[parts.of(patch)];
      }
    }
  }

  boolean leftNarrowGaps() {
    return leftNarrowGaps;
  }

  int owner(int face) {
    return owners[patches.of(face)];
  }

  /** Null for a patch that is as it was. */
  Change.@Nullable Kind kind(int patch) {
    if (owners[patch] == NOBODY) {
      return null;
    } else if (cover(patch) == GroupSets.EMPTY) {
      return Change.Kind.GAP;
    }
    if (!labels.sets().contains(cover(patch), owners[patch])) {
      return Change.Kind.OFFCUT;
    }
    return GroupSets.hasSeveral(cover(patch)) ? Change.Kind.OVERLAP : null;
  }

  /** The features on an overlap or around a gap, with repeats. */
  IntList others(int patch) {
    IntList others = new IntList();
    labels.sets().list(cover(patch), others);
    for (int h : others.isEmpty() ? patches.boundary(patch) : new int[0]) {
      if (cover(patches.right(h)) != GroupSets.EMPTY) {
        others.add(owners[patches.right(h)]);
      }
    }
    return others;
  }
}
