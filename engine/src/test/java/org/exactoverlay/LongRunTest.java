package org.exactoverlay;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.LongStream;
import org.exactoverlay.testkit.SetOperation;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;

/** Every guarantee on every pair. -Dpairs sets how many pairs, and -Dseed the first seed. */
class LongRunTest {
  private static final int BATCH = 50_000;

  private final LongAdder collapsed = new LongAdder();
  private final LongAdder rerouted = new LongAdder();

  @Test
  void everyPairKeepsEveryGuarantee() {
    long first = Long.getLong("seed", 0);
    long end = first + Long.getLong("pairs", 5L * Sample.KINDS);
    Faults faults = new Faults();
    for (long from = first; from < end; from += BATCH) {
      long failedBefore = faults.failed();
      LongStream.range(from, Math.min(from + BATCH, end))
          .parallel()
          .forEach(seed -> new Sample(seed).check(faults, 2, this::fault));
      System.out.printf(
          "%d pairs, %d failed; collapsed edges in %s, rerouting in %s%n",
          faults.checked(), faults.failed(), collapsed, rerouted);
      if (faults.failed() > failedBefore) {
        System.out.println(faults);
      }
    }
    faults.assertNone();
  }

  private Optional<String> fault(List<Geometry> pair) {
    Trial trial = new Trial(pair);
    OverlayReport report = trial.result(SetOperation.UNION).report();
    collapsed.add(report.collapsedEdges() > 0 ? 1 : 0);
    rerouted.add(report.reroutedEdges() > 0 ? 1 : 0);
    return trial
        .validityFault()
        .or(trial::movementFault)
        .or(trial::decisionFault)
        .or(trial::vertexFault)
        .or(trial::orderFault)
        .or(() -> GuaranteesTest.leakFault(pair));
  }
}
