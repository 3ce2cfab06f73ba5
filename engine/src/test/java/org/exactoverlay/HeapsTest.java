package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.tools.overlay.LayerCombination;
import org.exactoverlay.testkit.random.Family;
import org.exactoverlay.testkit.random.Frame;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** However a heap is thinned, in memory or in tiles, the pieces are those of the whole heap. */
class HeapsTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 1);
  private static final OverlayOptions DEFAULTS = OverlayOptions.defaults();

  @Test
  void aMaskLeavesNoTraceOfItsInsideOnHairlinesOrOnALattice() {
    for (int seed = 0; seed < ROUNDS; seed++) {
      Town town = new Town(seed, 6);
      Heaps heaps = new Heaps(seed);
      List<Geometry> discs = town.discs(80, 1.7);
      List<List<List<Geometry>>> jobs =
          List.of(
              List.of(town.zones(), discs),
              List.of(town.houses(), discs),
              List.of(town.districts(), town.houses()),
              List.of(squares(), heaps.onLattice(100, 28)),
              List.of(squares(), heaps.onLattice(60, 30), heaps.onLattice(60, 30)));
      for (int job = 0; job < jobs.size(); job++) {
        assertAsPlainly(LayerOperation.CLIP, jobs.get(job), "seed " + seed + ", job " + job);
      }
    }
  }

  private static void assertAsPlainly(
      LayerOperation operation, List<List<Geometry>> layers, String what) {
    LayerResult plain = Layers.runPlainly(operation, layers);
    Tiled.assertSame(plain, Layers.run(operation, layers), layers.size(), what);
    Tiled.assertSame(
        plain,
        Tiled.overlay(operation, layers, Tiled.inTiles(DEFAULTS, layers, 5)),
        layers.size(),
        what + ", in tiles");
  }

  /** A coverage with gaps, on whole coordinates. */
  private static List<Geometry> squares() {
    return IntStream.range(0, 64)
        .filter(i -> i % 3 > 0)
        .mapToObj(i -> new Envelope(i % 8 * 8, i % 8 * 8 + 8, i / 8 * 8, i / 8 * 8 + 8))
        .map(new GeometryFactory()::toGeometry)
        .toList();
  }

  @Test
  void aClipByAHeapIsTheTrueOne() {
    for (int seed = 0; seed < ROUNDS; seed++) {
      for (Family family : Family.values()) {
        Frame frame = Frame.values()[(seed + family.ordinal()) % Frame.values().length];
        List<Geometry> shapes = family.shapes(5, frame, seed);
        assertEquals(
            Optional.empty(),
            new LayerJudge(List.of(shapes.subList(0, 2), shapes.subList(2, 5)))
                .fault(LayerOperation.CLIP),
            family + ", seed " + seed);
      }
    }
  }

  @Test
  void aMaskIsPreparedOnceForFeaturesThatOverlapAndForPointsAndLines() {
    Town town = new Town(1, 6);
    List<Geometry> mask = town.discs(120, 1.7);
    List<Geometry> discs = town.discs(40, 1);
    long once =
        Layers.runPlainly(LayerOperation.CLIP, List.of(discs.subList(0, 1), mask))
            .report()
            .crossings();
    for (LayerOperation operation : List.of(LayerOperation.CLIP, LayerOperation.DIFFERENCE)) {
      LayerResult planned = Layers.run(operation, List.of(discs, mask));
      assertTrue(
          planned.report().crossings() < once / 4, planned.report().crossings() + " of " + once);
      Tiled.assertAsInMemory(operation, List.of(discs, mask), DEFAULTS, 4, "discs");
      assertAsPlainly(
          operation, List.of(discs.stream().map(Geometry::getBoundary).toList(), mask), "lines");
      List<Geometry> corners =
          mask.stream()
              .<Geometry>map(
                  disc -> disc.getFactory().createMultiPointFromCoords(disc.getCoordinates()))
              .toList();
      assertAsPlainly(operation, List.of(corners, mask), "points");
    }
  }

  @Test
  void aPatchOverAHeapHasAVertexWhereEachEdgeBelowCrossesIt() {
    for (int seed = 0; seed < ROUNDS; seed++) {
      Town town = new Town(seed, 6);
      Heaps heaps = new Heaps(seed);
      for (List<List<Geometry>> layers :
          List.of(
              List.of(town.discs(70, 1.7), town.discs(1, 1)),
              List.of(heaps.onLattice(60, 28), squares().subList(10, 30)))) {
        LayerResult planned = Layers.run(LayerOperation.UPDATE, layers);
        Layers.assertSameRows(
            patches(Layers.runPlainly(LayerOperation.UPDATE, layers)),
            patches(planned),
            "seed " + seed);
        Tiled.assertAsInMemory(LayerOperation.UPDATE, layers, DEFAULTS, 6, "seed " + seed);
      }
    }
  }

  private static Map<List<Integer>, Geometry> patches(LayerResult result) {
    return Layers.rows(result.pieces().stream().filter(piece -> piece.source(1) >= 0).toList(), 2);
  }

  @Test
  void longThinShapesAndTheirHolesAreThinnedToo() {
    for (int seed = 0; seed < ROUNDS; seed++) {
      Heaps heaps = new Heaps(seed);
      for (List<Geometry> heap :
          List.of(
              heaps.corridors(40, 16, false), heaps.corridors(52, 25, true), heaps.scribbles(48))) {
        List<Integer> keys = Collections.nCopies(heap.size(), 0);
        LayerResult plain =
            LayerCombination.dissolve(
                new Features(List.of(heap)), keys, Job.reported(DEFAULTS).withoutShortCuts());
        LayerResult thinned = LayerOverlay.dissolve(heap, keys, DEFAULTS);
        Tiled.assertSame(plain, thinned, 1, "seed " + seed);
        if (heap.size() < 48 || seed > 0) {
          Tiled.assertSame(
              plain,
              Tiled.dissolve(heap, keys, Tiled.inTiles(DEFAULTS, List.of(heap), 3)),
              1,
              "seed " + seed);
        }
        assertTrue(
            !heap.get(0).isValid() || thinned.report().crossings() < plain.report().crossings() / 2,
            thinned.report().crossings() + " of " + plain.report().crossings());
      }
    }
  }
}
