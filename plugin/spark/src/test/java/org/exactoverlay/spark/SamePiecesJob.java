package org.exactoverlay.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.Piece;
import org.exactoverlay.testkit.Layer;
import org.exactoverlay.testkit.Workload;
import org.exactoverlay.testkit.random.Places;
import org.locationtech.jts.geom.Geometry;

/** A driver that compares drift and the buildings job with one machine. */
public final class SamePiecesJob {
  private static final int BUILDINGS = 500_000;

  /** Counts what is shuffled and lost, and kills an executor amid the tiles if it is told to. */
  private static final class Watcher extends SparkListener {
    private final AtomicInteger tilesUntilKill = new AtomicInteger(-1);
    private final AtomicInteger lost = new AtomicInteger();
    private final AtomicLong shuffled = new AtomicLong();
    private int tileStage = -1;

    @Override
    public void onStageSubmitted(SparkListenerStageSubmitted event) {
      if (event.stageInfo().name().startsWith("count at TiledJob")) {
        tileStage = event.stageInfo().stageId();
      }
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd event) {
      if (event.taskMetrics() != null) {
        shuffled.addAndGet(event.taskMetrics().shuffleWriteMetrics().bytesWritten());
      }
      if (event.stageId() == tileStage && tilesUntilKill.decrementAndGet() == 0) {
        // The only lasting children of a local cluster's driver are its executors.
        ProcessHandle.current()
            .children()
            .filter(child -> child.info().command().orElse("").endsWith("java"))
            .findFirst()
            .ifPresent(ProcessHandle::destroyForcibly);
      }
    }

    @Override
    public void onExecutorRemoved(SparkListenerExecutorRemoved event) {
      lost.incrementAndGet();
    }
  }

  private final SparkSession session;
  private final Watcher watcher = new Watcher();

  private SamePiecesJob(SparkSession session) {
    this.session = session;
    session.sparkContext().addSparkListener(watcher);
  }

  public static void main(String[] arguments) throws Exception {
    try (SparkSession session = SparkSession.builder().getOrCreate()) {
      SamePiecesJob job = new SamePiecesJob(session);
      job.compare("drift", Workload.DRIFT.a().read(), Workload.DRIFT.b().read());
      List<Geometry> communes = Layer.COMMUNES.read();
      job.compare("buildings", new Places(communes, 1).buildings(BUILDINGS), communes);
    }
  }

  /** A layer as it comes from a Parquet file. */
  static Dataset<Row> stored(SparkSession session, String name, List<Geometry> layer) {
    String path = Path.of(name).toAbsolutePath().toString();
    Frames.wkb(session, layer, 4).write().parquet(path);
    return session.read().parquet(path);
  }

  private void compare(String name, List<Geometry> a, List<Geometry> b) throws Exception {
    List<Piece> expected = LayerOverlay.intersection(a, b);
    Dataset<Row> first = stored(session, name + "-a", a);
    Dataset<Row> second = stored(session, name + "-b", b);
    for (int partitions : new int[] {1, 7, 200}) {
      check(name, Frames.pair(first, second), partitions, expected);
    }
    int before = watcher.lost.get();
    watcher.tilesUntilKill.set(6);
    // After a shuffle, the rows that are read again may come in another order.
    SparkOverlay shuffled = Frames.pair(first.repartition(6), second.repartition(6));
    check(name + " with an executor killed", shuffled, 20, expected);
    assertTrue(watcher.lost.get() > before, "no executor was lost");
  }

  private void check(String name, SparkOverlay overlay, int partitions, List<Piece> expected)
      throws Exception {
    watcher.shuffled.set(0);
    try (SparkResult result = overlay.option("partitions", partitions).intersection()) {
      assertEquals(partitions, result.features().javaRDD().getNumPartitions());
      Pieces.assertSame(expected, result.features());
    }
    session.sparkContext().listenerBus().waitUntilEmpty();
    System.out.printf(
        "%s, %s partitions: the %,d same pieces, %,d bytes shuffled%n",
        name, partitions, expected.size(), watcher.shuffled.get());
  }
}
