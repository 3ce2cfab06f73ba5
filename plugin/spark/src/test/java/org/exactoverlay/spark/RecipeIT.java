package org.exactoverlay.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.exactoverlay.testkit.Prerequisites;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;

/** The recipe of docs/spark.md in PySpark, with the users' jar and with neither Sedona nor JTS. */
class RecipeIT {
  private static final String BEFORE =
      """
      from pyspark.sql import SparkSession
      sql = SparkSession.builder.getOrCreate().sql
      sql("VALUES (1, X'%s'), (2, X'%s')").toDF("id", "geometry").write.parquet("buildings.parquet")
      sql("VALUES ('west', X'%s'), ('east', X'%s')").toDF("zone", "geometry").write.parquet("zones.parquet")
      """;
  private static final String AFTER =
      """
      pieces = spark.read.parquet("pieces.parquet")
      table = overlay.of(pieces.drop("zone")._jdf, "geometry").against(zones._jdf, "geometry").tabulate(["zone"])
      for row in sorted(DataFrame(table.features(), spark).collect()):
          print("piece", row.id, row.zone, row.area, row.share)
      """;

  private static String hex(Geometry geometry) {
    return WKBWriter.toHex(new WKBWriter().write(geometry));
  }

  @Test
  void theRecipeRuns(@TempDir Path folder) throws Exception {
    Path python = Prerequisites.program("python3");
    Matcher recipe =
        Pattern.compile("(?s)```python\n(.*?)```")
            .matcher(Files.readString(Prerequisites.root().resolve("docs/spark.md")));
    assertTrue(recipe.find());
    String before =
        BEFORE.formatted(
            hex(Maps.box(3, 1, 7, 2)),
            hex(Wkt.read("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))")),
            hex(Maps.box(0, 0, 4, 4)),
            hex(Maps.box(4, 0, 8, 4)));
    Files.writeString(folder.resolve("job.py"), before + recipe.group(1) + AFTER);
    List<String> lines =
        Submission.run(
            "recipe",
            folder,
            List.of("-XX:TieredStopAtLevel=1", "-Xmx1g", "-Dspark.pyspark.python=" + python),
            List.of("--master", "local[2]", "--jars", Submission.USERS_JAR, "job.py"));
    assertEquals(
        List.of("piece 1 east 3.0 1.0", "piece 1 west 1.0 1.0", "piece 2 west 2.0 1.0"),
        lines.stream().filter(line -> line.startsWith("piece ")).toList());
    assertTrue(
        lines.stream()
            .anyMatch(line -> line.matches(".*a\\|repaired\\|self-intersection.*\\{2}.*")),
        String.join("\n", lines));
  }

  @Test
  void theJarHasOnlyNamesOfItsOwnAndTheirLicences() throws Exception {
    try (ZipFile jar = new ZipFile(Submission.USERS_JAR)) {
      String own = "org/exactoverlay/spark/.*|org/locationtech/jts/exactoverlay/.*|META-INF/.*|.*/";
      assertEquals(
          List.of(),
          jar.stream().map(ZipEntry::getName).filter(name -> !name.matches(own)).toList());
      ZipEntry notices = jar.getEntry("META-INF/THIRD-PARTY-NOTICES.txt");
      assertTrue(new String(jar.getInputStream(notices).readAllBytes()).contains("JTS Topology"));
    }
  }
}
