package org.exactoverlay.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.spark.launcher.JavaModuleOptions;

/** Does what {@code spark-submit} does, with only Spark on the class path, and all on loopback. */
final class Submission {
  static final Path TARGET = Path.of("target").toAbsolutePath();
  static final String USERS_JAR = TARGET.resolve("exact-overlay-spark.jar").toString();

  private static final Path HOME = TARGET.resolve("spark");
  // The last two keep Sedona from reporting its start to its makers.
  private static final Map<String, String> ENVIRONMENT =
      Map.of(
          "SPARK_HOME", HOME.toString(),
          "SPARK_SCALA_VERSION", "2.12",
          "SPARK_LOCAL_IP", "127.0.0.1",
          "SPARK_LOCAL_HOSTNAME", "localhost",
          "PYTHONPATH",
              TARGET.resolve("pyspark/pyspark33.zip")
                  + File.pathSeparator
                  + TARGET.resolve("pyspark/py4j-src.zip"),
          "SCARF_NO_ANALYTICS", "true",
          "DO_NOT_TRACK", "true");

  private Submission() {}

  /** Returns the lines of standard output. Standard error goes to target/NAME.log. */
  static List<String> run(String name, Path folder, List<String> jvm, List<String> arguments)
      throws Exception {
    List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
    command.addAll(jvm);
    command.addAll(
        List.of(
            "-Dspark.driver.bindAddress=127.0.0.1",
            "-Dspark.driver.host=127.0.0.1",
            "-Dspark.ui.enabled=false",
            "-Dspark.local.dir=" + folder,
            "-cp",
            HOME.resolve("jars") + File.separator + "*",
            "org.apache.spark.deploy.SparkSubmit"));
    command.addAll(arguments);
    Path output = TARGET.resolve(name + ".out");
    Path log = TARGET.resolve(name + ".log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(ENVIRONMENT);
    Process driver = builder.redirectOutput(output.toFile()).redirectError(log.toFile()).start();
    try {
      assertTrue(driver.waitFor(30, TimeUnit.MINUTES), "Spark did not end; see " + log);
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }
    assertEquals(0, driver.exitValue(), Files.readString(output) + "See " + log);
    return Files.readAllLines(output);
  }
}
