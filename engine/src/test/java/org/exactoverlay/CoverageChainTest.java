package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.exactoverlay.testkit.oracle.Coverage;
import org.exactoverlay.testkit.random.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;

/** Coverages in, a coverage out. -Dchains sets how many small chains, and -Dseed the first seed. */
class CoverageChainTest {
  @Test
  void tenOverlaysInARowLeaveNoOverlapAndNoNewGap() {
    long first = Long.getLong("seed", 0);
    Faults faults = new Faults();
    LongStream.range(first, first + Long.getLong("chains", 200))
        .parallel()
        .mapToObj(
            seed ->
                new Chain(
                    seed, cells(seed), Chain.Kind.values()[(int) Math.max(0, seed / 4 % 5 - 1)]))
        .forEach(
            chain -> {
              faults.check(chain::toString, chain::fault);
              if (faults.checked() % 1000 == 0) {
                System.out.println(faults);
              }
            });
    faults.assertNone();
  }

  private static int cells(long seed) {
    return seed % 49 == 0 ? 6 : seed % 49 < 10 ? 4 : 2;
  }

  @ParameterizedTest
  @EnumSource
  void soDoTheyOnTensOfThousandsOfEdges(Chain.Kind kind) {
    assertEquals(
        Optional.empty(),
        new Chain(kind.ordinal(), kind == Chain.Kind.EXACT ? 24 : 12, kind).fault());
  }

  @Test
  void theJudgeSeesAnOverlapAndAGap() {
    List<Geometry> mesh = new Mesh(0, 4).triangles(1);
    List<Geometry> doubled = new ArrayList<>(mesh);
    doubled.add(mesh.get(10));
    List<Geometry> holed = new ArrayList<>(mesh);
    holed.remove(10);
    assertEquals(Optional.empty(), new Coverage(holed).fault());
    assertTrue(new Coverage(doubled).fault().orElseThrow().startsWith("overlaps"));
    assertTrue(new Coverage(holed).gapFault(List.of(mesh), 1e-6).isPresent());
  }
}
