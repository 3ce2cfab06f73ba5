package org.exactoverlay.internal.arrangement.extract;

import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;

/**
 * Polylines cut at nodes, with equal stretches merged. It turns the input's paths into arcs, and
 * the noded arcs into chains.
 *
 * @param lines the distinct stretches
 * @param uses for each source line, the directed stretches that it is made of
 * @param positions for each use, where it begins in the source
 * @param firstUses for each distinct stretch, the use that it was copied from
 */
public record Runs(Polylines lines, Ragged uses, int[] positions, int[] firstUses) {
  /**
   * Cuts and merges.
   *
   * @param isNode true for the lines' ends, and for each vertex whose appearances do not all have
   *     the same two neighbours; so one edge at either end identifies a stretch
   */
  public static Runs of(Polylines source, boolean[] isNode, Workers workers) {
    int[] positions = cuts(source, isNode, workers);
    int count = positions.length;
    int[] useStarts = new int[source.count() + 1];
    int[] ends = new int[count];
    for (int line = 0, use = 0; line < source.count(); line++) {
      int last = source.last(line);
      for (; use < count && positions[use] < last; use++) {
        ends[use] = use + 1 < count ? Math.min(last, positions[use + 1]) : last;
      }
      useStarts[line + 1] = use;
    }
    boolean[] flipped = new boolean[count];
    int[] model = models(source, positions, ends, flipped, workers);

    int[] directed = new int[count];
    int distinct = 0;
    for (int use = 0; use < count; use++) {
      int same = model[use];
      directed[use] =
          same == use ? 2 * distinct++ : directed[same] + (flipped[use] == flipped[same] ? 0 : 1);
    }
    int[] firstUses = new int[distinct];
    int[] starts = new int[distinct + 1];
    for (int use = 0, run = 0; use < count; use++) {
      if (model[use] == use) {
        firstUses[run] = use;
        starts[run + 1] = starts[run] + ends[use] - positions[use] + 1;
        run++;
      }
    }
    int[] vertices = new int[starts[distinct]];
    workers.forRanges(
        distinct,
        Workers.grain(distinct, vertices.length / 4),
        (from, to, worker) -> {
          for (int run = from; run < to; run++) {
            int length = starts[run + 1] - starts[run];
            System.arraycopy(
                source.vertices(), positions[firstUses[run]], vertices, starts[run], length);
          }
        });
    return new Runs(
        new Polylines(starts, vertices), new Ragged(useStarts, directed), positions, firstUses);
  }

  /** The positions where a stretch begins: at nodes, and at the tips of spikes. */
  private static int[] cuts(Polylines source, boolean[] isNode, Workers workers) {
    int[] vertices = source.vertices();
    return workers.collectInts(
        source.positions(),
        2 * Workers.GRAIN,
        (chunkFrom, chunkTo, out) ->
            Ragged.forSpans(
                source.starts(),
                chunkFrom,
                chunkTo,
                (line, from, to) -> {
                  int end = Math.min(to, source.last(line));
                  for (int p = from; p < end; p++) {
                    if (isNode[vertices[p]] || vertices[p - 1] == vertices[p + 1]) {
                      out.add(p);
                    }
                  }
                }));
  }

  /** For each use, the first with the same vertices in either direction. */
  private static int[] models(
      Polylines source, int[] positions, int[] ends, boolean[] flipped, Workers workers) {
    // The key is the lesser of the two end edges. Two ids are a point as far as the table cares.
    int[] vertices = source.vertices();
    double[] keys = new double[2 * positions.length];
    workers.forRanges(
        positions.length,
        Workers.GRAIN,
        (from, to, worker) -> {
          for (int use = from; use < to; use++) {
            int head = positions[use];
            int tail = ends[use];
            boolean flip =
                vertices[tail] != vertices[head]
                    ? vertices[tail] < vertices[head]
                    : vertices[tail - 1] < vertices[head + 1];
            flipped[use] = flip;
            keys[2 * use] = vertices[flip ? tail : head];
            keys[2 * use + 1] = vertices[flip ? tail - 1 : head + 1];
          }
        });
    return PointTable.firstIndices(keys, positions.length, workers);
  }

  /** For each stretch, the directed source lines that run forwards along it, once for each use. */
  public Ragged users() {
    int[] starts = new int[lines.count() + 1];
    for (int directed : uses.items()) {
      starts[directed >> 1]++;
    }
    for (int run = 0; run < lines.count(); run++) {
      starts[run + 1] += starts[run];
    }
    int[] users = new int[uses.items().length];
    for (int line = uses.rows() - 1; line >= 0; line--) {
      for (int use = uses.end(line) - 1; use >= uses.start(line); use--) {
        users[--starts[uses.item(use) >> 1]] = 2 * line + (uses.item(use) & 1);
      }
    }
    return new Ragged(starts, users);
  }
}
