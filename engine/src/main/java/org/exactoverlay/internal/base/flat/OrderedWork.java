package org.exactoverlay.internal.base.flat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Overlaps three stages: the calling thread makes items, any thread works on them, and the calling
 * thread takes the results in the items' order. A failure also comes in its turn. The queue between
 * the stages is bounded, and as in {@link Workers} a busy pool only makes it slower.
 */
public final class OrderedWork<R> implements AutoCloseable {
  private static final int ITEMS_PER_THREAD = 4;

  private final Workers workers;
  private final long mostWeight;
  private final Consumer<R> sink;
  private final Deque<Item<R>> inOrder = new ArrayDeque<>();
  private final Queue<Item<R>> unclaimed = new ConcurrentLinkedQueue<>();
  private final Semaphore helpers;
  private long weight;

  private record Item<R>(Supplier<R> work, long weight, CompletableFuture<R> result) {
    void run() {
      try {
        result.complete(work.get());
      } catch (RuntimeException | Error e) {
        result.completeExceptionally(new CompletionException(e));
      }
    }
  }

  /** The items in the queue weigh at most {@code mostWeight}, unless there is only one. */
  public OrderedWork(Workers workers, long mostWeight, Consumer<R> sink) {
    this.workers = workers;
    this.mostWeight = mostWeight;
    this.sink = sink;
    helpers = new Semaphore(workers.threads() - 1);
  }

  /** Queues an item, after handing over as many results as make room for it. */
  public void add(long itemWeight, Supplier<R> work) {
    while (!inOrder.isEmpty()
        && (inOrder.size() >= ITEMS_PER_THREAD * workers.threads()
            || weight + itemWeight > mostWeight)) {
      handOver();
    }
    Item<R> item = new Item<>(work, itemWeight, new CompletableFuture<>());
    inOrder.add(item);
    unclaimed.add(item);
    weight += itemWeight;
    if (helpers.tryAcquire()) {
      Queue<Item<R>> queue = unclaimed;
      Semaphore permits = helpers;
      ForkJoinPool.commonPool().execute(() -> help(queue, permits));
    }
  }

  /** Static, since a helper may wait in a busy pool for long and must not keep the sink alive. */
  private static <R> void help(Queue<Item<R>> queue, Semaphore permits) {
    for (Item<R> item = queue.poll(); item != null; item = queue.poll()) {
      item.run();
    }
    permits.release();
  }

  /** Hands over the remaining results. */
  public void finish() {
    while (!inOrder.isEmpty()) {
      handOver();
    }
  }

  private void handOver() {
    workers.checkpoint();
    CompletableFuture<R> next = inOrder.element().result;
    for (Item<R> item; !next.isDone() && (item = unclaimed.poll()) != null; ) {
      item.run();
    }
    R result;
    try {
      result = next.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    }
    weight -= inOrder.remove().weight;
    sink.accept(result);
  }

  /** Drops what has not begun, and waits for what has. */
  @Override
  public void close() {
    for (Item<R> item = unclaimed.poll(); item != null; item = unclaimed.poll()) {
      item.result.cancel(false);
    }
    inOrder.forEach(item -> item.result.handle((result, failure) -> true).join());
    inOrder.clear();
  }
}
