package org.exactoverlay.internal.arrangement.grid;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;

/**
 * Reports the wanted pairs of edges that meet, and few others. Strands go into a grid, and a
 * crowded cell gets a grid of its own. Where strands are too long for a grid to part them, their
 * edges go singly into a second grid. Edges that are still too long go into one {@link Sweep}, or
 * into a {@link LinePartition} where they are few or where crossings within a set must cost
 * nothing.
 */
public final class PairSearch {
  /** A strand has at most so many edges. Its own pairs are not reported, as they cannot meet. */
  public static final int STRAND_EDGES = 16;

  // One long has a bit for each strand of a leaf.
  private static final int LEAF_SIZE = Long.SIZE;

  // Where no grid parts so few, as where a heap crosses itself, nothing beats comparing them all.
  private static final int DENSE_LEAF_SIZE = 4 * LEAF_SIZE;
  private static final int MIN_CELLS = 9;
  private static final int MAX_DEPTH = 8;
  private static final int MANY_EDGES = 512;

  private final Edges edges;
  private final Job job;
  private final Strands strands;
  private final boolean defers;
  private final IntFunction<PairSink> sinks;
  private final @Nullable Searcher[] searchers;

  private PairSearch(
      Edges edges, Strands strands, boolean defers, Job job, IntFunction<PairSink> sinks) {
    this.edges = edges;
    this.strands = strands;
    this.defers = defers;
    this.job = job;
    this.sinks = sinks;
    searchers = new Searcher[job.workers().threads()];
  }

  /**
   * What the grids did.
   *
   * @param sinks those that were asked for: at most one for each thread
   * @param tangled the edges that no grid could part, whose pairs are still to be found
   */
  public record Outcome<S>(List<S> sinks, int[] tangled) {}

  /** Searches for edges that meet, and returns the sinks that it asked for. */
  public static <S extends PairSink> List<S> run(Edges edges, Job job, Supplier<S> newSink) {
    Outcome<S> outcome = byGrids(edges, job, newSink);
    if (outcome.tangled.length == 0) {
      return outcome.sinks;
    }
    List<S> sinks = outcome.sinks.isEmpty() ? List.of(newSink.get()) : outcome.sinks;
    Tally tally = new Tally();
    sinks.get(0).missesNearPairs();
    new Sweep(edges, outcome.tangled, sinks.get(0), tally, job.workers()).run();
    job.count(tally);
    return sinks;
  }

  /** Searches as far as grids can. */
  public static <S extends PairSink> Outcome<S> byGrids(Edges edges, Job job, Supplier<S> newSink) {
    Map<Integer, S> made = new ConcurrentHashMap<>(2);
    IntFunction<PairSink> sinks = worker -> made.computeIfAbsent(worker, any -> newSink.get());
    Workers workers = job.workers();
    int[] tangled = new PairSearch(edges, Strands.of(edges, workers), true, job, sinks).search();
    if (tangled.length > 0) {
      Strands single = Strands.ofSingle(edges, tangled, workers);
      tangled = new PairSearch(edges, single, !edges.redBlue(), job, sinks).search();
    }
    return new Outcome<>(List.copyOf(made.values()), tangled);
  }

  /** Returns the edges of the cells that it deferred. */
  private int[] search() {
    share(Cell.of(strands));
    BitSet tangled = new BitSet(0);
    for (Searcher searcher : searchers) {
      if (searcher != null) {
        tangled.or(searcher.tangled);
      }
    }
    return tangled.isEmpty() ? new int[0] : tangled.stream().toArray();
  }

  /** Searches a cell on all threads. */
  private void share(Cell cell) {
    Workers workers = job.workers();
    Grid grid = cell.size() > Workers.GRAIN / 4 ? divide(cell, workers) : null;
    if (grid == null) {
      searcher(0).search(cell);
      return;
    }
    int large = Math.max(Workers.GRAIN, cell.size() / 16);
    workers.forRanges(
        grid.cells(),
        Workers.grain(grid.cells(), 8L * cell.size()),
        (from, to, worker) -> searcher(worker).search(grid, from, to, large));
    for (int c = 0; c < grid.cells(); c++) {
      if (grid.end(c) - grid.start(c) > large && isWanted(grid.cell(c))) {
        share(grid.cell(c));
      }
    }
  }

  private @Nullable Grid divide(Cell cell, Workers workers) {
    if (cell.depth() == MAX_DEPTH) {
      return null;
    }
    Layout layout = Layout.of(strands, cell, workers);
    // Where cells are so small, many edges run between the same few vertices.
    boolean crammed = edges.near() && (layout.columns().isCrammed() || layout.rows().isCrammed());
    return layout.cells() < MIN_CELLS || crammed ? null : new Grid(strands, cell, layout, workers);
  }

  private boolean isWanted(Cell cell) {
    boolean marked = false;
    boolean partner = !edges.redBlue();
    for (int i = cell.from(); i < cell.to() && !(marked && partner); i++) {
      boolean mark = Cell.isMarked(cell.entries()[i]);
      marked |= mark;
      partner |= !mark;
    }
    return marked && partner;
  }

  private Searcher searcher(int worker) {
    Searcher searcher = searchers[worker];
    if (searcher == null) {
      searcher = new Searcher(sinks.apply(worker));
      searchers[worker] = searcher;
    }
    return searcher;
  }

  /** One thread's part of the search. */
  private final class Searcher {
    private final PairSink sink;
    private final PairSink.@Nullable OfVertices ofVertices;
    private final BitSet tangled = new BitSet(0);
    private final Workers serial = job.workers().serial();
    private final int[] leaf = new int[Math.min(DENSE_LEAF_SIZE, strands.count())];
    private final double[] boxes = new double[4 * leaf.length];

    Searcher(PairSink sink) {
      this.sink = sink;
      ofVertices = sink instanceof PairSink.OfVertices wanted ? wanted : null;
    }

    void search(Cell cell) {
      if (cell.size() <= LEAF_SIZE) {
        compareAll(cell.entries(), cell.from(), cell.to());
      } else if (isWanted(cell)) {
        serial.checkpoint();
        Grid grid = divide(cell, serial);
        if (grid == null && cell.size() <= DENSE_LEAF_SIZE && !edges.redBlue()) {
          compareAll(cell.entries(), cell.from(), cell.to());
        } else if (grid == null) {
          partition(cell);
        } else {
          search(grid, 0, grid.cells(), Integer.MAX_VALUE);
        }
      }
    }

    void search(Grid grid, int fromCell, int toCell, int largest) {
      for (int c = fromCell; c < toCell; c++) {
        int size = grid.end(c) - grid.start(c);
        if (size > LEAF_SIZE && size <= largest) {
          search(grid.cell(c));
        } else if (size > 1 && size <= LEAF_SIZE) {
          compareAll(grid.entries(), grid.start(c), grid.end(c));
        }
      }
    }

    private void compareAll(int[] entries, int from, int to) {
      int size = to - from;
      int marked = 0;
      for (int i = from, unmarked = size; i < to; i++) {
        leaf[Cell.isMarked(entries[i]) ? marked++ : --unmarked] = entries[i];
      }
      if (marked == 0 || (marked == size && edges.redBlue())) {
        return;
      }
      for (int i = 0; i < size; i++) {
        int strand = Cell.strand(leaf[i]);
        boxes[4 * i] = strands.minX(strand);
        boxes[4 * i + 1] = strands.maxX(strand);
        boxes[4 * i + 2] = strands.minY(strand);
        boxes[4 * i + 3] = strands.maxY(strand);
      }
      for (int i = 0; i < marked; i++) {
        for (int first = edges.redBlue() ? marked : i + 1; first < size; first += LEAF_SIZE) {
          int end = size - first > LEAF_SIZE ? first + LEAF_SIZE : size;
          for (long near = near(i, first, end); near != 0; near &= near - 1) {
            int other = leaf[first + Long.numberOfTrailingZeros(near)];
            if (Cell.ownsPair(leaf[i], other)) {
              pair(Cell.strand(leaf[i]), Cell.strand(other));
            }
          }
        }
      }
    }

    private void pair(int one, int other) {
      if (ofVertices == null) {
        strands.pairEdges(one, other, sink);
      } else {
        strands.pairVertices(one, other, ofVertices);
        strands.pairVertices(other, one, ofVertices);
      }
    }

    /** A bit for each of the leaf's boxes that meets box i, found without a branch. */
    private long near(int i, int from, int to) {
      double minX = boxes[4 * i];
      double maxX = boxes[4 * i + 1];
      double minY = boxes[4 * i + 2];
      double maxY = boxes[4 * i + 3];
      long near = 0;
      for (int j = from; j < to; j++) {
        // A difference has the right sign even if it overflows; adding 0.0 clears that of -0.0.
        long apart =
            Double.doubleToRawLongBits(boxes[4 * j + 1] - minX + 0.0)
                | Double.doubleToRawLongBits(maxX - boxes[4 * j] + 0.0)
                | Double.doubleToRawLongBits(boxes[4 * j + 3] - minY + 0.0)
                | Double.doubleToRawLongBits(maxY - boxes[4 * j + 2] + 0.0);
        near |= (~apart >>> 63) << (j - from);
      }
      return near;
    }

    private void partition(Cell cell) {
      IntList marked = new IntList();
      IntList unmarked = new IntList();
      for (int i = cell.from(); i < cell.to(); i++) {
        int strand = Cell.strand(cell.entries()[i]);
        for (int e = strands.firstEdge(strand); e <= strands.lastEdge(strand); e++) {
          (Cell.isMarked(cell.entries()[i]) ? marked : unmarked).add(e);
        }
        if (edges.near() || (defers && marked.size() + unmarked.size() >= MANY_EDGES)) {
          defer(cell);
          return;
        }
      }
      Tally tally = new Tally();
      sink.missesNearPairs();
      new LinePartition(edges, sink, tally, serial).search(marked, unmarked);
      job.count(tally);
    }

    private void defer(Cell cell) {
      for (int i = cell.from(); i < cell.to(); i++) {
        int strand = Cell.strand(cell.entries()[i]);
        tangled.set(strands.firstEdge(strand), strands.lastEdge(strand) + 1);
      }
    }
  }
}
