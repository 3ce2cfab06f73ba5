package org.exactoverlay.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.exactoverlay.testkit.Prerequisites;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shell's launcher with Javas of several ages. */
class LauncherIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "1.8.0_402, true, false",
    "11.0.2, false, false",
    "16, true, false",
    "17.0.1, false, true",
    "21-ea, true, true"
  })
  void anOldJavaIsNamed(String version, boolean hasReleaseFile, boolean runs) throws Exception {
    Path java = Files.createDirectories(folder.resolve("jdk/bin")).resolve("java");
    Files.writeString(
        java,
        """
        #!/bin/sh
        [ "$1" != -version ] || { echo 'Picked up JAVA_TOOL_OPTIONS:\nopenjdk version "%s" 2020-01-01' >&2; exit; }
        echo started
        """
            .formatted(hasReleaseFile ? "unasked" : version));
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
    if (hasReleaseFile) {
      Files.writeString(folder.resolve("jdk/release"), "JAVA_VERSION=\"" + version + "\"\n");
    }
    Path launcher =
        Files.copy(Prerequisites.root().resolve("exact-overlay"), folder.resolve("exact-overlay"));
    Files.createFile(Files.createDirectory(folder.resolve("lib")).resolve("exact-overlay-cli.jar"));
    ProcessBuilder command = new ProcessBuilder("sh", launcher.toString(), "--version");
    command.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
    Process process = command.redirectErrorStream(true).start();
    String refusal =
        "Error: Exact Overlay needs Java 17 or later, and %s is %s. Install a newer one, or set JAVA_HOME.\n";
    assertEquals(
        runs ? "started\n" : refusal.formatted(java, version),
        new String(process.getInputStream().readAllBytes(), UTF_8));
    assertEquals(runs ? 0 : 1, process.waitFor());
  }
}
