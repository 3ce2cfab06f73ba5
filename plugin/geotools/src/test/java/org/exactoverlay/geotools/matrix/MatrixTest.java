package org.exactoverlay.geotools.matrix;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.testkit.random.Kind;
import org.exactoverlay.testkit.random.Site;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every tool of the catalogue on every kind of layer and every pairing of kinds, against the
 * oracle. The seed chooses each pairing's site and each tool's variant there, unless all are asked
 * for.
 */
class MatrixTest {
  private static final long SEED = Long.getLong("matrix.seed", 1);
  private static final boolean ALL = Boolean.getBoolean("matrix.all");

  private static final List<Site> SITES = List.of(Site.values());

  static Stream<List<Kind>> pairings() {
    return Stream.of(Kind.values())
        .flatMap(
            first ->
                Stream.concat(
                    Stream.of(List.of(first)),
                    Stream.of(Kind.values()).map(second -> List.of(first, second))));
  }

  @ParameterizedTest
  @MethodSource("pairings")
  void everyToolAgreesWithTheOracle(List<Kind> kinds) {
    List<String> faults = faults(kinds);
    assertTrue(faults.isEmpty(), () -> "With seed " + SEED + ":\n" + String.join("\n", faults));
  }

  /** Cells that have been wrong, and that the seed's choice may pass over. */
  @ParameterizedTest
  @CsvSource({"UPDATE, DISCS, SCATTERED, 1, TILES", "JOIN, POINTS, COVERAGE, 2, SNAP"})
  void aHardCellAgreesWithTheOracle(
      Tool tool, Kind first, Kind second, long seed, Variant variant) {
    new Cell(tool, Inputs.of(List.of(first, second), Site.DEGREES, seed), variant).check();
  }

  static List<String> faults(List<Kind> kinds) {
    long turn = turn(kinds);
    List<String> faults = new ArrayList<>();
    for (Site site : choose(SITES, turn)) {
      Inputs inputs = inputs(kinds, site);
      for (Tool tool : Tool.values()) {
        if (tool.leastLayers() <= kinds.size() && kinds.size() <= tool.mostLayers()) {
          long own = turn + turn / SITES.size() * 3 + List.of(Tool.values()).indexOf(tool);
          for (Variant variant : choose(Variant.of(tool, kinds.size()), own)) {
            Cell cell = new Cell(tool, inputs, variant);
            try {
              cell.check();
            } catch (AssertionError | RuntimeException e) {
              faults.add(cell + ": " + e);
            }
          }
        }
      }
    }
    return faults;
  }

  static Inputs inputs(List<Kind> kinds, Site site) {
    return Inputs.of(kinds, site, 1000 * SEED + turn(kinds) / SITES.size() + SITES.indexOf(site));
  }

  /** Along a row or a column of the table of kinds, the sites and the variants come in turn. */
  private static long turn(List<Kind> kinds) {
    return SEED + kinds.stream().mapToInt(List.of(Kind.values())::indexOf).sum();
  }

  private static <T> List<T> choose(List<T> all, long turn) {
    return ALL ? all : List.of(all.get(Math.floorMod(turn, all.size())));
  }
}
