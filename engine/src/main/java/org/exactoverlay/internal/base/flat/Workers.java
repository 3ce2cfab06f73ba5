package org.exactoverlay.internal.base.flat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;

/**
 * Parallel loops on the calling thread and the common pool. A small loop runs inline, and a busy
 * pool only makes a loop slower: the caller never waits for a helper that has not begun.
 */
public final class Workers {
  /** About how many vertices' worth of work justify a hand-over between threads. */
  public static final int GRAIN = 1 << 14;

  /** The body of a loop over {@code from <= i < to}; no two threads share a worker number. */
  public interface Range {
    void run(int from, int to, int worker);
  }

  /** The body of a loop that yields ints. */
  public interface IntSource {
    void run(int from, int to, IntList out);
  }

  /** The body of a loop that yields longs. */
  public interface LongSource {
    void run(int from, int to, int worker, LongList out);
  }

  /** The body of a loop that yields objects. */
  public interface Source<T> {
    void run(int from, int to, List<T> out);
  }

  private final int threads;
  private final BooleanSupplier cancelled;

  public Workers(int threads, BooleanSupplier cancelled) {
    this.threads = threads;
    this.cancelled = cancelled;
  }

  public int threads() {
    return threads;
  }

  /** For loops inside a parallel loop. */
  public Workers serial() {
    return atMost(1);
  }

  /** With no more than so many threads. */
  public Workers atMost(int most) {
    return most >= threads ? this : new Workers(Math.max(1, most), cancelled);
  }

  /** Throws if the job was cancelled. Every loop calls it between chunks. */
  public void checkpoint() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException("The overlay was cancelled");
    }
  }

  /** The chunk size for {@code count} items that together cost {@code work} vertices' worth. */
  public static int grain(int count, long work) {
    return (int) Math.max(1, Math.min(count, (long) count * GRAIN / Math.max(1, work)));
  }

  /** Runs the body over chunks that begin at multiples of {@code grain}. */
  public void forRanges(int count, int grain, Range body) {
    if (count <= grain) {
      if (count > 0) {
        body.run(0, count, 0);
      }
      return;
    }
    int chunks = chunks(count, grain);
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Range drain =
        (unusedFrom, unusedTo, worker) -> {
          try {
            for (int c = next.getAndIncrement(); c < chunks; c = next.getAndIncrement()) {
              checkpoint();
              body.run(c * grain, (int) Math.min(count, (c + 1L) * grain), worker);
            }
          } catch (RuntimeException | Error e) {
            next.set(chunks);
            failure.compareAndSet(null, e);
          }
        };
    // The phaser ends when its last party leaves, and then refuses helpers that come late.
    Phaser running = new Phaser(1);
    // A helper may wait in a busy pool for long, and must not keep the loop's arrays alive.
    AtomicReference<Range> shared = new AtomicReference<>(drain);
    for (int helper = 1; helper < Math.min(threads, chunks); helper++) {
      int worker = helper;
      ForkJoinPool.commonPool()
          .execute(
              () -> {
                if (running.register() >= 0) {
                  Objects.requireNonNull(shared.get()).run(0, 0, worker);
                  running.arriveAndDeregister();
                }
              });
    }
    drain.run(0, 0, 0);
    running.awaitAdvance(running.arriveAndDeregister());
    shared.set(null);
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
  }

  /** What the chunks yield, in the order of a serial loop. */
  public int[] collectInts(int count, int grain, IntSource body) {
    if (count <= grain) {
      IntList out = new IntList();
      body.run(0, count, out);
      return out.toArray();
    }
    int[][] parts = new int[chunks(count, grain)][];
    forRanges(
        count,
        grain,
        (from, to, worker) -> {
          IntList out = new IntList();
          body.run(from, to, out);
          parts[from / grain] = out.toArray();
        });
    int total = 0;
    for (int[] part : parts) {
      total = Math.addExact(total, part.length);
    }
    int[] all = new int[total];
    int at = 0;
    for (int[] part : parts) {
      System.arraycopy(part, 0, all, at, part.length);
      at += part.length;
    }
    return all;
  }

  /** What the chunks yield, in the order of a serial loop, as a list that the caller may change. */
  public <T> List<T> collect(int count, int grain, Source<T> body) {
    if (count <= grain) {
      List<T> out = new ArrayList<>();
      body.run(0, count, out);
      return out;
    }
    List<List<T>> parts = new ArrayList<>(Collections.nCopies(chunks(count, grain), List.of()));
    forRanges(
        count,
        grain,
        (from, to, worker) -> {
          List<T> out = new ArrayList<>();
          body.run(from, to, out);
          parts.set(from / grain, out);
        });
    List<T> all = new ArrayList<>(parts.stream().mapToInt(List::size).sum());
    parts.forEach(all::addAll);
    return all;
  }

  /** Where the flags are set, ascending. */
  public int[] indicesOf(boolean[] flags) {
    return collectInts(
        flags.length,
        8 * GRAIN,
        (from, to, out) -> {
          for (int i = from; i < to; i++) {
            if (flags[i]) {
              out.add(i);
            }
          }
        });
  }

  /** What the chunks yield, ascending and without repeats. */
  public long[] collectSorted(int count, int grain, LongSource body) {
    LongList[] parts = new LongList[count <= grain ? 1 : threads];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = new LongList();
    }
    forRanges(
        count,
        grain,
        (from, to, worker) -> {
          // A list of its own, so that threads do not write to one cache line.
          LongList out = new LongList();
          body.run(from, to, worker, out);
          parts[worker].take(out);
        });
    return LongSort.distinct(parts, this);
  }

  private static int chunks(int count, int grain) {
    return (count - 1) / grain + 1;
  }
}
