package org.exactoverlay.spark.internal.task;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;

/** Ways through the partitions of an RDD. */
public final class Partitions {
  private Partitions() {}

  /** Runs a job with one answer for each partition. The task is given the partition's number. */
  public static <T, R extends Serializable> List<R> ask(
      JavaRDD<T> rdd, Function2<Integer, Iterator<T>, Serialized<R>> task) {
    List<R> answers = new ArrayList<>();
    JavaRDD<Serialized<R>> results =
        rdd.mapPartitionsWithIndex(
            (number, items) -> List.of(task.call(number, items)).iterator(), false);
    results.collect().forEach(serialized -> answers.add(serialized.open()));
    return answers;
  }

  /** Lazily repeats a step, which takes at least one item, until there are none. */
  public static <S extends Iterator<?>, R> Iterator<R> inSteps(S items, Function<S, List<R>> step) {
    return new Iterator<>() {
      private Iterator<R> ready = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!ready.hasNext() && items.hasNext()) {
          // The last step's results must not stay in memory through this one.
          ready = Collections.emptyIterator();
          ready = step.apply(items).iterator();
        }
        return ready.hasNext();
      }

      @Override
      public R next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return ready.next();
      }
    };
  }
}
