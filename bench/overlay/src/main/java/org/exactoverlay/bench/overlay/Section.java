package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** A group of cases that are measured the same way. */
interface Section {
  /** Its name on the command line. */
  String name();

  /** The cases of a full run. */
  List<String> cases();

  /** Whether it can measure that case. */
  default boolean has(String name) {
    return cases().contains(name);
  }

  /** How long a case may take, preparation and warm-up included. */
  default Duration limit() {
    return Duration.ofMinutes(10);
  }

  /** Whether a case's JVM has Java's default collector, rather than the launcher's parallel one. */
  default boolean usesDefaultCollector() {
    return false;
  }

  /** The heap of a case's JVM. */
  default int heapGigabytes() {
    return 4;
  }

  /**
   * Measures one case in this JVM.
   *
   * @throws Disagreement if a result is wrong
   */
  Row measure(String name, Effort effort) throws IOException;

  /** All sections, in the order of the table. */
  static List<Section> all() {
    return List.of(
        new EverydaySection(),
        new GrowthSection(),
        new LayerSection(),
        new DissolveSection(),
        new CallSection(),
        new FileSection(),
        new BuildingSection(),
        new StreamingSection(),
        new PartsSection(),
        new RedBlueSection(),
        new ThreadSection(),
        new ScaleSection(),
        new MemorySection(),
        new ShapeSection(),
        new ParcelSection(),
        new CliffSection(),
        new MatrixSection(),
        new ReleaseSection());
  }
}
