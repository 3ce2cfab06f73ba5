package org.exactoverlay.internal.arrangement.rounding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkReader;
import org.exactoverlay.internal.arrangement.extract.PointTable;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.testkit.random.Family;
import org.exactoverlay.testkit.random.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NearVerticesTest {
  @ParameterizedTest
  @EnumSource
  void theColumnsFindEveryPairThatATrialOfAllDoes(Frame frame) {
    Job job = Job.unreported(OverlayOptions.defaults());
    int pairs = 0;
    for (Family family : Family.values()) {
      Features shapes = new Features(List.of(family.shapes(12, frame, 1)));
      Linework linework = LineworkReader.read(shapes, any -> 0b100, job.workers());
      double[] xy = linework.xy();
      int[] vertices = PointTable.firstIndices(xy, linework.points(), job.workers());
      Polylines lines = new Polylines(linework.starts(), vertices);
      Set<List<Integer>> expected = new HashSet<>();
      for (int line = 0; line < lines.count(); line++) {
        for (int edge = lines.first(line); edge < lines.last(line); edge++) {
          int a = lines.from(edge);
          int b = lines.to(edge);
          for (int vertex : vertices) {
            if (vertex != a && vertex != b && NearVertices.isNear(xy, a, b, vertex)) {
              expected.add(List.of(edge, vertex));
            }
          }
        }
      }
      Set<List<Integer>> found = ConcurrentHashMap.newKeySet();
      new NearVertices(xy, lines, job)
          .forAll((edge, vertex, tally) -> found.add(List.of(edge, vertex)));
      assertEquals(expected, found, family.toString());
      pairs += expected.size();
    }
    assertTrue(pairs > 0);
  }

  @Test
  void theNarrowColumnsOfADeepHeapFindThePointsThatWerePutOnItsEdges() {
    SplittableRandom random = new SplittableRandom(1);
    int count = 4000;
    double[] xy = random.doubles(4L * count, 4e5, 4e5 + 100).toArray();
    for (int line = 1; line < count; line++) {
      // Each line ends on the one before it.
      double share = random.nextDouble(0.01, 0.99);
      for (int axis = 0; axis < 2; axis++) {
        double from = xy[4 * line - 4 + axis];
        xy[4 * line + 2 + axis] = from + share * (xy[4 * line - 2 + axis] - from);
      }
    }
    Polylines lines =
        new Polylines(
            IntStream.rangeClosed(0, count).map(line -> 2 * line).toArray(),
            IntSort.identity(2 * count));
    Job job = Job.unreported(OverlayOptions.defaults());
    VertexColumns columns = VertexColumns.of(xy, lines, job.workers());
    for (int edge = 0; edge + 2 < 2 * count; edge += 2) {
      List<Integer> found = new ArrayList<>();
      assertTrue(
          columns.visit(
              edge, edge, edge + 1, (any, vertex, tally) -> found.add(vertex), new Tally()));
      assertTrue(found.contains(edge + 3), "edge " + edge);
    }
  }
}
