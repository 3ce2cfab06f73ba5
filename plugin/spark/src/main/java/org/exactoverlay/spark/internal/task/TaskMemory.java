package org.exactoverlay.spark.internal.task;

import java.io.Serializable;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;

/**
 * One task's share of its executor's heap. Half of it is left to Spark. Weights are the engine's
 * estimates, and most work needs under half of its weight: so a weight may be as large as the
 * share.
 */
public record TaskMemory(long bytes) implements Serializable {
  private static final long MB = 1 << 20;
  // Larger tiles are no faster.
  private static final long LARGEST_TILE = 128 * MB;
  private static final Pattern LOCAL = Pattern.compile("local(?:-cluster\\[\\d+, *|\\[)(\\d+|\\*)");

  /** That of the calling task. */
  public static TaskMemory of(Settings settings) {
    if (settings.taskMemory() > 0) {
      return new TaskMemory(settings.taskMemory());
    }
    int tasks = Math.max(1, cores(SparkEnv.get().conf()) / TaskContext.get().cpus());
    return new TaskMemory(Runtime.getRuntime().maxMemory() / tasks);
  }

  /** Those of an executor. Spark tells no task, and its default depends on the master. */
  static int cores(SparkConf conf) {
    String master = conf.get("spark.master", "");
    int all = Runtime.getRuntime().availableProcessors();
    Matcher local = LOCAL.matcher(master);
    if (local.lookingAt()) {
      return local.group(1).equals("*") ? all : Integer.parseInt(local.group(1));
    }
    return conf.getInt("spark.executor.cores", master.startsWith("spark://") ? all : 1);
  }

  /** What a tile should weigh, which leaves room for its halo and for the sample's error. */
  public long tile() {
    return Math.min(LARGEST_TILE, bytes / 4);
  }

  /** Refuses what cannot be split and is too heavy. {@code subject} begins the sentence. */
  public void require(long weight, Supplier<String> subject) {
    if (weight > bytes) {
      throw new Refusal(
          String.format(
              Locale.ROOT,
              "%s, which needs over %,d MB of memory, and a task has %,d MB. Give the executors more memory or fewer cores",
              subject.get(),
              weight / MB,
              bytes / MB));
    }
  }
}
