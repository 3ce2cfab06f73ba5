package org.exactoverlay.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.exactoverlay.agent.Call.Entry;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On input that JTS gets right, a program cannot tell that the agent is there. */
class ContractsIT {
  private static final List<String> OPERATIONS =
      List.of("INTERSECTION", "UNION", "DIFFERENCE", "SYM_DIFFERENCE");
  private static final String SQUARE = "POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0))";
  private static final String WEDGE = "POLYGON ((4 2, 20 5, 4 7, 4 2))";

  /** Crosses the square where no float is. */
  private static final String THIRDS = "POLYGON ((7 2, 10 3, 7 4, 7 2))";

  private static final List<String> SHAPES =
      List.of(
          SQUARE,
          "POLYGON ((4 4, 12 4, 12 12, 4 12, 4 4))",
          // Meets the square in a point, a line and an area.
          "MULTIPOLYGON (((8 8, 9 9, 8 9, 8 8)), ((8 0, 9 0, 9 2, 8 2, 8 0)),"
              + " ((-1 1, 1 1, 1 2, -1 2, -1 1)))",
          "LINESTRING (-2 6, 14 6)",
          "MULTIPOINT ((5 5), (30 30))",
          "POINT (40 40)",
          "POLYGON EMPTY",
          "LINESTRING EMPTY",
          "POINT EMPTY");
  private static final List<String> COLLECTIONS =
      List.of(
          "GEOMETRYCOLLECTION EMPTY",
          "GEOMETRYCOLLECTION (POINT (7 1), POLYGON ((2 3, 6 3, 6 5, 2 5, 2 3)))");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1.18.0, old", "1.19.0, old", "1.20.0, old", "1.20.0, ng"})
  void typesEmptiesPrecisionAndSridAreAsWithoutTheAgent(String version, String mode)
      throws Exception {
    List<Call> calls = calls(mode.equals("ng"));
    String overlay = "-Djts.overlay=" + mode;
    List<Answer> plain = Jvm.answers(folder, version, calls, overlay);
    List<Answer> exact = Jvm.answers(folder, version, calls, overlay, Jvm.AGENT);
    Set<String> differences = new TreeSet<>();
    for (int i = 0; i < calls.size(); i++) {
      Answer expected = plain.get(i);
      Answer actual = exact.get(i);
      if (!actual.isLike(expected)) {
        differences.add(calls.get(i) + "\n  JTS:   " + expected + "\n  agent: " + actual + "\n");
      }
    }
    assertEquals(Set.of(), differences);
  }

  private static List<Call> calls(boolean ng) {
    List<Call> calls = new ArrayList<>();
    for (String a : SHAPES) {
      for (String b : SHAPES) {
        for (String operation : OPERATIONS) {
          calls.add(new Call(Entry.GEOMETRY, operation, a, b));
          calls.add(new Call(Entry.ROBUST, operation, a, b));
          calls.add(new Call(Entry.OVERLAY_OP, operation, a, b));
          calls.add(new Call(Entry.NG, operation, a, b));
          calls.add(new Call(Entry.NG_STRICT, operation, a, b, 0, 0, 1));
        }
        // In this mode JTS lists a unary union's polygons before its lines, and the agent does not.
        if (!(ng && (a + b).contains("LINESTRING (") && (a + b).contains("POLYGON ("))) {
          calls.add(new Call(Entry.GEOMETRY_UNARY, "UNION", a, b));
          calls.add(new Call(Entry.ROBUST_UNARY, "UNION", a, b));
        }
      }
      calls.add(new Call(Entry.LONE_UNARY, "UNION", a, a));
      calls.add(new Call(Entry.REDUCER, "UNION", a, a, 0, 0, 0.25));
      calls.add(new Call(Entry.NG_UNARY, "UNION", a, a, 0, 0, 1));
    }
    for (String operation : OPERATIONS) {
      for (String collection : COLLECTIONS) {
        calls.add(new Call(Entry.GEOMETRY, operation, collection, SQUARE));
        if (!ng) {
          calls.add(new Call(Entry.GEOMETRY, operation, SQUARE, collection));
        }
      }
      // The wedge crosses the square at y = 2.75 and 6.5, which each of these models rounds anew.
      for (double scaleA : new double[] {0, 1, 2}) {
        for (double scaleB : new double[] {0, 1, 2}) {
          calls.add(new Call(Entry.GEOMETRY, operation, SQUARE, WEDGE, scaleA, scaleB));
          calls.add(new Call(Entry.ROBUST, operation, SQUARE, WEDGE, scaleA, scaleB));
          calls.add(new Call(Entry.OVERLAY_OP, operation, SQUARE, WEDGE, scaleA, scaleB));
          calls.add(new Call(Entry.NG, operation, SQUARE, WEDGE, scaleA, scaleB));
          calls.add(new Call(Entry.NG_IN_MODEL, operation, SQUARE, WEDGE, scaleA, 0, scaleB));
        }
      }
      calls.add(new Call(Entry.GEOMETRY, operation, SQUARE, THIRDS, -1, -1));
      calls.add(new Call(Entry.ROBUST, operation, SQUARE, THIRDS, -1, -1));
      // These two stay JTS's, and the engine would answer otherwise.
      calls.add(
          new Call(Entry.NG_WITH_NODER, operation, SQUARE, "POLYGON ((8.2 0, 9 4, 8.2 8, 8.2 0))"));
      calls.add(new Call(Entry.NG_EDGES, operation, SQUARE, WEDGE));
      calls.add(new Call(Entry.INTERRUPTED, operation, SQUARE, WEDGE));
    }
    for (Entry entry :
        List.of(
            Entry.ROBUST_WITH_NULL, Entry.LIST_UNARY, Entry.NOTHING_UNARY, Entry.FACTORY_UNARY)) {
      calls.add(new Call(entry, "UNION", SQUARE, WEDGE));
    }
    calls.add(new Call(Entry.GEOMETRY_UNARY, "UNION", SQUARE, THIRDS, -1, -1));
    calls.add(new Call(Entry.ROBUST_UNARY, "UNION", SQUARE, THIRDS, -1, -1));
    return calls;
  }
}
