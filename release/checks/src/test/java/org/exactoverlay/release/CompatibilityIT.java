package org.exactoverlay.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** All that released.txt says of the releases still holds. It needs neither their jars nor git. */
public class CompatibilityIT {
  /** Their Javadoc says that they are not for implementing, and may gain methods. */
  private static final Set<String> MAY_GROW =
      Set.of(
          "OverlayReport",
          "Piece",
          "gpu.Devices$Info",
          "geotools.FeatureResult",
          "osgi.OverlayService",
          "osgi.geotools.FeatureOverlayService");

  @Test
  void theReleasedApiFlagsEventsAndProcessesRemain(@TempDir Path folder) throws Exception {
    List<String> released = Files.readAllLines(Path.of("src/test/resources/released.txt"));
    assertEquals(Set.of(), breaks(released, Surface.all(folder)));
  }

  private static Set<String> breaks(Collection<String> released, Set<String> now) {
    Set<String> breaks = new TreeSet<>();
    released.stream()
        .filter(fact -> !now.contains(fact) && !fact.contains(JavaSurface.OBLIGATION))
        .forEach(fact -> breaks.add("No longer: " + fact));
    for (String fact : now) {
      String type = fact.substring(0, fact.indexOf(' '));
      if (fact.contains(JavaSurface.OBLIGATION)
          && released.contains(type + " can be extended")
          && !released.contains(fact)
          && !MAY_GROW.contains(type)) {
        breaks.add("New: " + fact);
      }
    }
    return breaks;
  }

  /** A type as it was released. */
  public interface Before {
    int LIMIT = 1;

    void kept();

    void madeDefault();

    List<String> names();

    void read(int index);
  }

  /** The same after compatible and incompatible changes. */
  public interface After {
    int LIMIT = 2;

    void kept();

    default void madeDefault() {}

    default void added() {}

    List<Integer> names();

    void read(long index);
  }

  @Test
  void theCheckFindsIncompatibleChangesAndNoOthers() throws Exception {
    assertEquals(
        Set.of(
            "No longer: T has static LIMIT: int = 1",
            "No longer: T has names(): java.util.List<String>",
            "No longer: T has read(int): void",
            "New: T must implement read(long)"),
        breaks(factsAsT(Before.class), factsAsT(After.class)));
  }

  private static Set<String> factsAsT(Class<?> type) throws Exception {
    return JavaSurface.of(type).stream()
        .map(fact -> fact.replaceFirst("\\S+", "T"))
        .collect(Collectors.toSet());
  }
}
