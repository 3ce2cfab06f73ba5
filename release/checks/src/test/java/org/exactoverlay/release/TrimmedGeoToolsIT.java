package org.exactoverlay.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.filter.text.ecql.ECQL;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;

/** The GeoTools in the downloads lacks JAI, and nothing that is left misses it. */
class TrimmedGeoToolsIT {
  @Test
  void everyListedServiceLoads() throws Exception {
    assertThrows(ClassNotFoundException.class, () -> Class.forName("javax.media.jai.JAI"));
    Path jar = Path.of(CRS.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    int count = 0;
    try (FileSystem files = FileSystems.newFileSystem(jar);
        Stream<Path> lists = Files.list(files.getPath("META-INF/services"))) {
      for (Path list : lists.toList()) {
        for (String line : Files.readAllLines(list)) {
          String name = line.replaceAll("#.*", "").strip();
          // Listing the methods also loads the types in their signatures.
          count += name.isEmpty() ? 0 : Math.min(1, Class.forName(name).getMethods().length);
        }
      }
    }
    assertTrue(count > 300, count + " services");
  }

  @Test
  void referencingAndCqlRun() throws Exception {
    double[] point = {3, 46.5};
    CRS.findMathTransform(CRS.decode("EPSG:4171", true), CRS.decode("EPSG:2154"))
        .transform(point, 0, point, 0, 1);
    // Lambert-93's origin, by its definition.
    assertEquals(
        List.of(700_000L, 6_600_000L), List.of(Math.round(point[0]), Math.round(point[1])));
    assertTrue(ECQL.toFilter("strToLowerCase('AB') LIKE 'a%' AND '2' > 1").evaluate(null));
  }
}
