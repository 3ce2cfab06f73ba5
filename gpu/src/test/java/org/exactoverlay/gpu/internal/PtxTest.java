package org.exactoverlay.gpu.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.exactoverlay.Device;
import org.exactoverlay.DeviceException;
import org.exactoverlay.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The PTX in the jar is the source's, is valid, and computes the right answers. */
class PtxTest {
  private static final Set<String> DIRECTED =
      Set.of("add.rm.f64", "add.rp.f64", "fma.rm.f64", "fma.rp.f64", "div.rm.f64", "div.rp.f64");

  private final String shipped = Kernel.source("filter.ptx");

  @TempDir Path folder;

  @Test
  void matchesItsSource() throws IOException {
    Prerequisites.program("clang-15");
    Path fresh = folder.resolve("filter.ptx");
    Commands.run(Commands.MODULE.resolve("make-ptx"), fresh);
    assertEquals(Files.readString(fresh), shipped, "Run gpu/make-ptx");
  }

  @Test
  void asksForTheDocumentedMinimum() {
    assertTrue(shipped.contains("\n.version 4.2\n.target sm_30\n.address_size 64\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sm_75", "sm_90", "sm_120"})
  void assemblesWithoutSpillsOrWarnings(String card) throws IOException {
    Path ptx = Files.writeString(folder.resolve("filter.ptx"), shipped);
    Path cubin = folder.resolve("filter.cubin");
    Commands.run(
        Prerequisites.program("ptxas"), "-Werror", "-warn-spills", "-arch", card, ptx, "-o", cubin);
    assertTrue(Files.size(cubin) > 0);
  }

  @Test
  void nvccCompilesTheSourceAndBothCompilersRoundOnlyInADirection() throws IOException {
    Path source = Commands.MODULE.resolve("src/main/cuda/filter.cu");
    Path ptx = folder.resolve("nvcc.ptx");
    Commands.run(
        Prerequisites.program("nvcc"),
        "-Werror=all-warnings",
        "-std=c++17",
        "-ptx",
        source,
        "-o",
        ptx);
    Commands.run(Prerequisites.program("ptxas"), ptx, "-o", folder.resolve("nvcc.cubin"));
    assertEquals(DIRECTED, roundedInstructions(Files.readString(ptx)));
    assertEquals(DIRECTED, roundedInstructions(shipped));
  }

  @Test
  void givesTheRightAnswersWhenInterpreted() {
    assertEquals(
        FilterSelfTest.run(TestDevices.subject(Device.CUDA), 330, 4),
        FilterSelfTest.run(interpreted(shipped), 330, 4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"add", "fma", "div"})
  void aWrongRoundingDirectionWouldBeCaught(String operation) {
    String wrong = shipped.replace(operation + ".rm.", operation + ".rp.");
    assertThrows(DeviceException.class, () -> FilterSelfTest.run(interpreted(wrong), 330, 4));
  }

  private static FilterSelfTest.Subject interpreted(String ptx) {
    DeviceProgram program = new PtxInterpreter(ptx);
    DetectedDevice card =
        new DetectedDevice(
            Device.CUDA, 0, "interpreter", DetectedDevice.Kind.OTHER, null, cleanup -> program);
    return (xy, vertices) -> new DeviceFilter(card, program, xy, vertices, healthy -> {});
  }

  private static Set<String> roundedInstructions(String ptx) {
    return Pattern.compile("\\b(add|sub|mul|mad|fma|div|rcp|cvt)[.\\w]*\\.f(64|32)")
        .matcher(ptx)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }
}
