package org.exactoverlay.internal.arrangement.rounding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkReader;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.testkit.random.Family;
import org.exactoverlay.testkit.random.Frame;
import org.exactoverlay.testkit.random.Mesh;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** The pairs of the first search must pull the same edges taut as a second search does. */
class NearPairsTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 1);

  @Test
  void degenerateShapesAndMeshesAreDrawnAsAfterASecondSearch() {
    long pins = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      for (Family family : Family.values()) {
        for (Frame frame : Frame.values()) {
          pins +=
              assertDrawnAlike(
                  family.shapes(3, frame, seed), family + ", " + frame + ", seed " + seed);
        }
      }
      Mesh mesh = new Mesh(seed, 24);
      List<Geometry> meshes = new ArrayList<>(mesh.triangles(2));
      meshes.addAll(mesh.drifted(2));
      pins += assertDrawnAlike(meshes, "meshes, seed " + seed);
    }
    assertTrue(pins > 100, pins + " pins");
  }

  /** On a lattice a few ulps wide, upright edges abound, and every crossing is beside a vertex. */
  @Test
  void linesOnAFewDoublesAreDrawnAsAfterASecondSearch() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 2000 * ROUNDS; round++) {
      List<Geometry> lines = new ArrayList<>();
      for (int line = 0; line < 3; line++) {
        Coordinate[] points = new Coordinate[5];
        for (int i = 0, x = random.nextInt(3); i < points.length; i++, x += random.nextInt(3)) {
          points[i] = new Coordinate(0x1p52 + x, 0x1p52 + random.nextInt(16));
        }
        lines.add(new GeometryFactory().createLineString(points));
      }
      assertDrawnAlike(lines, "round " + round);
    }
  }

  private static long assertDrawnAlike(List<Geometry> shapes, String what) {
    Job job = Job.reported(OverlayOptions.defaults());
    assertArrayEquals(
        drawn(shapes, Job.reported(OverlayOptions.defaults()).withoutShortCuts()),
        drawn(shapes, job),
        what);
    return job.report().reroutedEdges();
  }

  private static int[] drawn(List<Geometry> shapes, Job job) {
    Linework input =
        LineworkReader.read(
            new Features(List.of(shapes)), any -> LineworkReader.ALL_DIMENSIONS, job.workers());
    return Arrangement.of(input, job).noded().lines().vertices();
  }
}
