package org.exactoverlay.bench.overlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.List;
import org.exactoverlay.ExactOverlay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;

class EarlierBuildTest {
  @Test
  void theEngineComesOnlyFromTheEarlierBuild(@TempDir Path empty) throws Exception {
    try (EarlierBuild earlier = new EarlierBuild(empty)) {
      assertThrows(
          ClassNotFoundException.class, () -> earlier.loadClass(ExactOverlay.class.getName()));
      assertSame(Geometry.class, earlier.loadClass(Geometry.class.getName()));
    }
  }

  @Test
  void aTwinIsTheEarlierBuildsWithTheSameValues() throws Exception {
    Path engine =
        Path.of(ExactOverlay.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<Geometry> square = List.of(Figures.box(0, 0, 1, 1));
    LayerJob job = new LayerJob.Clip(square, square);
    try (EarlierBuild earlier = new EarlierBuild(engine)) {
      Object twin = earlier.twin(job);
      assertSame(earlier, twin.getClass().getClassLoader());
      assertEquals(job.toString(), twin.toString());
    }
  }
}
