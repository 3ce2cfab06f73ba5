package org.exactoverlay.internal.rounding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.internal.extract.Features;
import org.exactoverlay.internal.extract.Linework;
import org.exactoverlay.internal.extract.LineworkReader;
import org.exactoverlay.internal.extract.PointTable;
import org.exactoverlay.internal.extract.Polylines;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.testkit.random.Family;
import org.exactoverlay.testkit.random.Frame;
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
}
