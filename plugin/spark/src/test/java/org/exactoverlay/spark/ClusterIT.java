package org.exactoverlay.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.exactoverlay.testkit.Layer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reference layers on a driver and two executors, each a JVM of its own. */
class ClusterIT {
  // The jobs compare with one machine in the driver, so they need these jars too.
  private static final List<String> NEIGHBOURS =
      List.of(
          "org.exactoverlay.LayerOverlay",
          "org.exactoverlay.testkit.Layer",
          "org.junit.jupiter.api.Assertions",
          "org.junit.platform.commons.util.Preconditions",
          "org.opentest4j.AssertionFailedError",
          "org.sqlite.JDBC",
          "org.apache.sedona.sql.SedonaSqlExtensions",
          "org.geotools.referencing.CRS");

  @TempDir Path folder;

  @Test
  void samePieces() throws Exception {
    List<String> lines = submit(SamePiecesJob.class, List.of());
    assertEquals(8, lines.stream().filter(line -> line.contains("same pieces")).count());
  }

  @Test
  void speed() throws Exception {
    List<String> lines =
        submit(
            SpeedJob.class,
            List.of(
                "spark.sql.extensions=org.apache.sedona.sql.SedonaSqlExtensions",
                "spark.serializer=org.apache.spark.serializer.KryoSerializer",
                "spark.kryo.registrator=org.apache.sedona.core.serde.SedonaKryoRegistrator",
                "spark.kryoserializer.buffer.max=512m"));
    // Each run checks its area before it prints its time.
    assertEquals(9, lines.stream().filter(line -> line.endsWith("pieces")).count());
  }

  private List<String> submit(Class<?> job, List<String> settings) throws Exception {
    Layer.HOUSE.file();
    Layer.COMMUNES.file();
    String jar = folder.resolve("job.jar").toString();
    ToolProvider tool = ToolProvider.findFirst("jar").orElseThrow();
    assertEquals(0, tool.run(System.out, System.err, "cf", jar, "-C", origin(job), "org"));
    List<String> jars = new ArrayList<>(List.of(Submission.USERS_JAR));
    for (String name : NEIGHBOURS) {
      jars.add(origin(Class.forName(name, false, job.getClassLoader())));
    }
    // For Sedona: JTS's classic predicates are slow, and its classic overlay throws.
    String options = "-XX:+UseParallelGC -Djts.relate=ng -Djts.overlay=ng";
    List<String> jvm = new ArrayList<>(List.of(options.split(" ")));
    jvm.add("-Xmx4g");
    List.of("root.dir", "shared.dir")
        .forEach(name -> jvm.add("-D" + name + "=" + System.getProperty(name)));
    jvm.add("-Dspark.executor.extraJavaOptions=" + options);
    jvm.add("-Dspark.executor.memory=3g");
    settings.forEach(setting -> jvm.add("-D" + setting));
    List<String> lines =
        Submission.run(
            job.getSimpleName(),
            folder,
            jvm,
            List.of(
                "--master",
                "local-cluster[2,1,3072]",
                "--jars",
                String.join(",", jars),
                "--class",
                job.getName(),
                jar));
    lines.forEach(System.out::println);
    return lines;
  }

  private static String origin(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }
}
