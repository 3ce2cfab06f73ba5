package org.exactoverlay.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.MapOutputTrackerMaster;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.LayerResult;
import org.exactoverlay.OverlayOptions;
import org.junit.jupiter.api.Test;
import scala.collection.JavaConverters;

/** What a lost executor causes: some tasks run again, and meet what others made before. */
class RecomputationTest {
  private static final AtomicInteger READINGS = new AtomicInteger();

  /** After a shuffle, and in another order each time, as on a cluster. */
  private static Dataset<Row> restless(Dataset<Row> layer) {
    MapPartitionsFunction<Row, Row> shuffle =
        rows -> {
          List<Row> all = new ArrayList<>();
          rows.forEachRemaining(all::add);
          Collections.shuffle(all, new Random(READINGS.incrementAndGet()));
          return all.iterator();
        };
    return layer.repartition(3).mapPartitions(shuffle, layer.encoder());
  }

  /** Drops all that is persisted, and what each shuffle has from its first task. */
  private static void loseSome(SparkResult result) {
    result.close();
    MapOutputTrackerMaster tracker = (MapOutputTrackerMaster) SparkEnv.get().mapOutputTracker();
    JavaConverters.mapAsJavaMap(tracker.shuffleStatuses())
        .values()
        .forEach(
            status -> status.removeMapOutput(0, SparkEnv.get().blockManager().shuffleServerId()));
  }

  @Test
  void rowsKeepTheirPiecesWhenTheyComeAgainInAnotherOrder() {
    SparkResult result =
        Frames.pair(restless(Frames.wkb(Maps.untidy())), restless(Frames.wkb(Maps.hexagons())))
            .option("partitions", 5)
            .union();
    int before = READINGS.get();
    loseSome(result);
    LayerResult expected =
        LayerOverlay.overlay(
            LayerOperation.UNION,
            List.of(Maps.untidy(), Maps.hexagons()),
            OverlayOptions.defaults());
    Pieces.assertSame(expected.pieces(), result.features());
    assertEquals(before + 1, READINGS.get(), "one partition is read again, and the rest are not");
    assertEquals(Pieces.issues(expected.report()), Pieces.issues(result));
  }

  @Test
  void rowsThatComeAgainWithOtherValuesFailTheJob() {
    Dataset<Row> numbered =
        restless(Frames.wkb(Maps.hexagons()))
            .withColumn("n", functions.monotonically_increasing_id());
    SparkResult result = Frames.pair(numbered, Frames.wkb(Maps.hexagons())).intersection();
    loseSome(result);
    String message = assertThrows(SparkException.class, result.features()::count).getMessage();
    assertTrue(message.contains("Layer a gave other rows"), message);
  }
}
