package org.exactoverlay.testkit;

import java.util.function.Supplier;

/** Has streamed overlays use smaller tiles, so that a small input takes many. */
public final class TileSize {
  private static final String PROPERTY = "exactoverlay.tileVertices";

  private TileSize() {}

  /** Runs some work with tiles of at most so many vertices, a path counting as three more. */
  public static <T> T atMost(long vertices, Supplier<T> work) {
    String before = System.setProperty(PROPERTY, Long.toString(Math.max(1, vertices)));
    try {
      return work.get();
    } finally {
      if (before == null) {
        System.clearProperty(PROPERTY);
      } else {
        System.setProperty(PROPERTY, before);
      }
    }
  }
}
