package org.exactoverlay.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.exactoverlay.agent.Call.Entry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

/** Each replaced entry point, on seeded random operands, with the agent and without. */
class DifferentialIT {
  private static final int PAIRS = Integer.getInteger("differential.pairs", 200);
  private static final List<String> OPERATIONS =
      List.of("INTERSECTION", "UNION", "DIFFERENCE", "SYM_DIFFERENCE");

  @TempDir Path folder;
  private int addedTouches;
  private int addedHeights;

  /** Every crossing is a small whole number, so JTS rounds nothing and is right. */
  @Test
  void whereNothingIsRoundedAllIsAsInJts() throws Exception {
    RandomShapes shapes = new RandomShapes(1, true);
    List<Call> calls = new ArrayList<>();
    for (int i = 0; i < PAIRS; i++) {
      calls.addAll(everyEntry(shapes.next("", "", "Z"), shapes.next("", "", "Z")));
    }
    assertEquals(List.of(), differences(calls, Answer::isLike));
  }

  /** JTS's crossings can be an ulp or so off the nearest doubles. */
  @Test
  void inGeneralPositionOnlyTheLastBitsOfCrossingsDiffer() throws Exception {
    RandomShapes shapes = new RandomShapes(2, false);
    List<Call> calls = new ArrayList<>();
    for (int i = 0; i < PAIRS; i++) {
      calls.addAll(everyEntry(shapes.next("", "", "Z"), shapes.next("", "", "Z")));
    }
    assertEquals(
        List.of(),
        differences(
            calls,
            (agent, jts) ->
                agent.description().equals(jts.description())
                    && coarse(agent.geometry()).equalsExact(coarse(jts.geometry()))));
  }

  @Test
  void onAGridAllIsAsInJts() throws Exception {
    RandomShapes shapes = new RandomShapes(3, false);
    List<Call> calls = new ArrayList<>();
    double[] scales = {0.5, 1, 4, 1024};
    for (int i = 0; i < PAIRS; i++) {
      String a = shapes.next("", "", "Z");
      String b = shapes.next("", "", "Z");
      double scale = scales[i % scales.length];
      for (String operation : OPERATIONS) {
        calls.add(new Call(Entry.NG_IN_MODEL, operation, a, b, 0, 0, scale));
        calls.add(new Call(Entry.NG_STRICT, operation, a, b, 0, 0, scale));
      }
      calls.add(new Call(Entry.REDUCER, "UNION", a, a, 0, 0, scale));
      // JTS does not round a polygon that has no other to unite with.
      if (a.startsWith("POLYGON") == b.startsWith("POLYGON")) {
        calls.add(new Call(Entry.NG_UNARY, "UNION", a, b, 0, 0, scale));
      }
    }
    assertEquals(
        List.of(),
        differences(calls, (agent, jts) -> agent.isLike(jts) || addsOnlyTouches(agent, jts)));
  }

  /** JTS drops some of the points and lines in which a collapsed area meets the other operand. */
  private boolean addsOnlyTouches(Answer agent, Answer jts) {
    Geometry ours = agent.geometry();
    return ours.getArea() == jts.geometry().getArea()
        && !jts.hasPointsOf(ours)
        && IntStream.range(0, jts.geometry().getNumGeometries())
            .allMatch(i -> covers(ours, jts.geometry().getGeometryN(i)))
        && ++addedTouches < PAIRS / 10;
  }

  private static boolean covers(Geometry whole, Geometry part) {
    Geometry areas = whole.getFactory().buildGeometry(PolygonExtracter.getPolygons(whole));
    return part.isEmpty()
        || RelateNG.relate(
            part.getDimension() == 2 ? areas : whole, part, RelatePredicate.covers());
  }

  /**
   * Where an operand with Z only touches the result or lies inside it, JTS sometimes answers with
   * no Z. Ours then has it at every vertex.
   */
  private boolean hasHeightsOf(Answer agent, Answer jts) {
    return jts.geometry().isEmpty()
        || jts.heights().equals("SOME")
        || jts.heights().equals(agent.heights())
        || (agent.heights().equals("ALL") && ++addedHeights < PAIRS / 10);
  }

  private static List<Call> everyEntry(String a, String b) {
    List<Call> calls = new ArrayList<>();
    for (Entry entry :
        List.of(Entry.GEOMETRY, Entry.OVERLAY_OP, Entry.ROBUST, Entry.NG, Entry.NG_STRICT)) {
      OPERATIONS.forEach(operation -> calls.add(new Call(entry, operation, a, b)));
    }
    for (Entry entry :
        List.of(Entry.GEOMETRY_UNARY, Entry.LIST_UNARY, Entry.ROBUST_UNARY, Entry.NG_UNARY)) {
      calls.add(new Call(entry, "UNION", a, b));
    }
    return calls;
  }

  private List<String> differences(List<Call> calls, BiPredicate<Answer, Answer> agree)
      throws Exception {
    List<Answer> plain = Jvm.answers(folder, "1.20.0", calls);
    List<Answer> exact = Jvm.answers(folder, "1.20.0", calls, Jvm.AGENT);
    List<String> differences = new ArrayList<>();
    int compared = 0;
    for (int i = 0; i < calls.size(); i++) {
      Answer jts = plain.get(i);
      Answer agent = exact.get(i);
      assertTrue(agent.geometry() != null, calls.get(i) + " gave " + agent);
      if (jts.geometry() == null) {
        continue;
      }
      compared++;
      if (!hasHeightsOf(agent, jts) || !agree.test(agent, jts)) {
        differences.add("\n" + calls.get(i) + "\n  JTS:   " + jts + "\n  agent: " + agent);
      }
    }
    System.out.printf(
        "%d calls compared: %d add touches, %d add Z%n", compared, addedTouches, addedHeights);
    assertTrue(compared > 0.9 * calls.size(), compared + " of " + calls.size());
    return differences;
  }

  private static Geometry coarse(Geometry geometry) {
    Geometry copy = geometry.copy();
    for (Coordinate point : copy.getCoordinates()) {
      point.x = (float) point.x;
      point.y = (float) point.y;
    }
    copy.geometryChanged();
    return copy.norm();
  }
}
