package org.exactoverlay.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Locale;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.exactoverlay.testkit.Layer;
import org.exactoverlay.testkit.Workload;

/**
 * A driver that times the coincident workload against Sedona's spatial joins. All begin with the
 * same cached and valid Sedona geometries, and end with the sum of the pieces' areas.
 */
public final class SpeedJob {
  private static final Workload WORKLOAD = Workload.COINCIDENT;
  private static final int RUNS = 3;

  // Without explode, Spark would compute each piece again in the filter.
  private static final String JOIN =
      """
      SELECT %s a.id, b.id AS id_2, piece AS geometry
      FROM a JOIN b ON ST_Intersects(a.geometry, b.geometry)
      LATERAL VIEW explode(array(ST_CollectionExtract(ST_Intersection(a.geometry, b.geometry), 3))) AS piece
      WHERE NOT ST_IsEmpty(piece)
      """;

  private SpeedJob() {}

  public static void main(String[] arguments) {
    try (SparkSession session = SparkSession.builder().getOrCreate()) {
      Dataset<Row> a = cached(session, "a", WORKLOAD.a());
      Dataset<Row> b = cached(session, "b", WORKLOAD.b());
      // Otherwise Sedona may choose to broadcast in both.
      session.conf().set("sedona.join.autoBroadcastJoinThreshold", "-1");
      double partitioned = seconds("Sedona, partitioned", () -> session.sql(JOIN.formatted("")));
      double broadcast =
          seconds("Sedona, broadcast", () -> session.sql(JOIN.formatted("/*+ BROADCAST(b) */")));
      double exact = seconds("Exact Overlay", () -> Frames.pair(a, b).intersection().features());
      System.out.printf(
          Locale.ROOT, "%.2f times as fast%n", Math.min(partitioned, broadcast) / exact);
    }
  }

  private static Dataset<Row> cached(SparkSession session, String name, Layer layer) {
    Dataset<Row> frame =
        SamePiecesJob.stored(session, name, layer.read())
            .repartition(8)
            .selectExpr("id", "ST_GeomFromWKB(geometry) AS g")
            .selectExpr("id", "IF(ST_IsValid(g), g, ST_MakeValid(g)) AS geometry")
            .cache();
    frame.count();
    frame.createOrReplaceTempView(name);
    return frame;
  }

  /** The best of the runs. */
  private static double seconds(String name, Supplier<Dataset<Row>> pieces) {
    double best = Double.POSITIVE_INFINITY;
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      Row total = pieces.get().selectExpr("count(*)", "sum(ST_Area(geometry))").first();
      double seconds = (System.nanoTime() - start) / 1e9;
      assertEquals(WORKLOAD.area(), total.getDouble(1), WORKLOAD.tolerance());
      System.out.printf(Locale.ROOT, "%s: %.1f s, %s pieces%n", name, seconds, total.get(0));
      best = Math.min(best, seconds);
    }
    return best;
  }
}
