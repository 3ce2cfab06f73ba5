package org.exactoverlay.gpu.internal;

import static jcuda.driver.CUresult.CUDA_ERROR_ILLEGAL_ADDRESS;
import static jcuda.driver.CUresult.CUDA_ERROR_NO_DEVICE;
import static jcuda.driver.CUresult.CUDA_ERROR_OUT_OF_MEMORY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.exactoverlay.Device;
import org.exactoverlay.DeviceException;
import org.exactoverlay.gpu.Devices;
import org.exactoverlay.internal.arrangement.filter.CpuFilter;
import org.exactoverlay.internal.arrangement.filter.PairFilter;
import org.exactoverlay.internal.arrangement.filter.PairFilter.Batch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real JCuda calls against the stand-in driver, with faults injected. */
class CudaDriverTest {
  static final List<String> CALLS =
      List.of(
          "cuInit",
          "cuDeviceGetCount",
          "cuDeviceGet",
          "cuDeviceGetName",
          "cuDeviceGetAttribute",
          "cuCtxCreate",
          "cuModuleLoadData",
          "cuModuleGetFunction",
          "cuMemAlloc",
          "cuMemcpyHtoD",
          "cuCtxSynchronize",
          "cuMemGetInfo",
          "cuMemHostAlloc",
          "cuStreamCreate",
          "cuMemcpyHtoDAsync",
          "cuLaunchKernel",
          "cuMemcpyDtoHAsync",
          "cuStreamSynchronize");

  private final RandomQuestions job = new RandomQuestions();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private boolean installed;

  @BeforeEach
  void reset() {
    StandIn.reset();
    installed = true;
  }

  @AfterEach
  void nothingLeaks() {
    if (installed) {
      StandIn.assertNothingHeld();
      StandIn.reset();
    }
  }

  private PairFilter open(Device device) {
    return open(device, warnings::add);
  }

  private PairFilter open(Device device, Consumer<String> listener) {
    return new DeviceProvider(StandIn.MACHINE).open(device, job.xy, job.vertices, listener);
  }

  @Test
  void onceTheEdgesAreUpOnlyIdsGoUpAndOnlyVerdictsComeBackAndStartDoesNotWait() {
    try (PairFilter filter = open(Device.CUDA);
        Batch first = RandomQuestions.fill(filter.newBatch(1000), new Random(1), 1000);
        Batch second = RandomQuestions.fill(filter.newBatch(1000), new Random(2), 1000)) {
      first.sides(1000);
      long up = StandIn.get("bytes up");
      long down = StandIn.get("bytes down");
      long waits = StandIn.get("cuStreamSynchronize");
      for (int round = 0; round < 3; round++) {
        first.start(1000);
        second.start(1000);
        assertEquals(waits + 2 * round, StandIn.get("cuStreamSynchronize"));
        first.verdicts();
        second.verdicts();
      }
      assertEquals(6000 * 8, StandIn.get("bytes up") - up);
      assertEquals(6000, StandIn.get("bytes down") - down);
      assertEquals(2, StandIn.get("streams"));
    }
  }

  @Test
  void fewPairsAmongManyEdgesUploadOnlyTheirOwnCoordinates() {
    open(Device.CUDA).close();
    long up = StandIn.get("bytes up");
    try (PairFilter filter = openAmong(1_000_000)) {
      job.work(filter, new Random(1), 2, 100);
    }
    // Each of the 200 pairs is put to two kernels, and to the third if it crosses.
    assertTrue(StandIn.get("bytes up") - up <= 600 * KernelInput.totalBytes(1));
  }

  @Test
  void edgesNeedNotFitInTheDevice() {
    StandIn.set("memory", 300_000);
    try (PairFilter filter = openAmong(20_000)) {
      job.work(filter, new Random(1), 4, 2000);
    }
  }

  /** The job's edges, and then unused ones up to this many vertices. */
  private PairFilter openAmong(int vertices) {
    return DeviceFilter.open(
        StandIn.card(), Arrays.copyOf(job.xy, 2 * vertices), Arrays.copyOf(job.vertices, vertices));
  }

  @Test
  void releasingDestroysAContextOnceItIsIdle() {
    try (PairFilter filter = open(Device.CUDA)) {
      Devices.release();
      job.work(filter, new Random(1), 2, 40);
    }
    assertEquals(0, StandIn.get("contexts"));
    open(Device.CUDA).close();
    assertEquals(1, StandIn.get("contexts"));
    Devices.release();
    assertEquals(0, StandIn.get("contexts"));
  }

  @Test
  void theContextIsMadeOnce() {
    open(Device.CUDA).close();
    long made = StandIn.get("cuCtxCreate");
    open(Device.CUDA).close();
    assertEquals(made, StandIn.get("cuCtxCreate"));
  }

  @Test
  void batchesAreSplitToFitASmallDevice() {
    StandIn.set("memory", 200_000);
    try (PairFilter filter = open(Device.CUDA)) {
      job.run(filter, 2, 2, 5000);
    }
  }

  @Test
  void cancellingFreesRunningBatches() {
    try (PairFilter filter = open(Device.CUDA)) {
      Batch closed = RandomQuestions.fill(filter.newBatch(100), new Random(1), 100);
      closed.start(100);
      RandomQuestions.fill(filter.newBatch(100), new Random(2), 100).start(100);
      closed.close();
      assertTrue(StandIn.get("device bytes") > 0);
    }
    StandIn.assertNothingHeld();
  }

  /** Fails each occurrence of the call in turn, from start-up to the last batch. */
  @ParameterizedTest
  @FieldSource("CALLS")
  void autoFinishesOnTheCpuWithOneWarningWhereverAFaultStrikes(String call) {
    for (int error : new int[] {CUDA_ERROR_OUT_OF_MEMORY, CUDA_ERROR_ILLEGAL_ADDRESS}) {
      for (int successes = 0; ; successes++) {
        StandIn.reset();
        warnings.clear();
        StandIn.fail(call, successes, error);
        boolean struck;
        try (PairFilter filter = open(Device.AUTO)) {
          job.work(filter, new Random(1), 2, 50);
          struck = StandIn.get("faults") == 1;
          if (!warnings.isEmpty()) {
            StandIn.assertNothingHeld();
            assertFalse(filter.name().startsWith("CUDA"), filter.name());
          }
          StandIn.fail("", 0, 0);
        }
        if (!struck) {
          assertTrue(successes > 0);
          assertEquals(List.of(), warnings);
          break;
        }
        assertEquals(1, warnings.size(), call + " " + successes + " " + warnings);
        assertLinesMatch(List.of(".*(" + call + " gave CUDA_ERROR_|while freeing).*"), warnings);
        assertEquals(0, StandIn.get("contexts"));
      }
    }
  }

  @Test
  void aFaultUnderManyThreadsAndFiltersWarnsOncePerOverlay() {
    Consumer<String> overlay = warnings::add;
    try (PairFilter filter = open(Device.AUTO, overlay)) {
      StandIn.fail("cuStreamSynchronize", 9, CUDA_ERROR_ILLEGAL_ADDRESS);
      job.run(filter, 4, 4, 300);
    }
    assertInstanceOf(CpuFilter.class, open(Device.AUTO, overlay));
    assertLinesMatch(
        List.of("CUDA device .* failed: cu.* gave CUDA_ERROR_ILLEGAL_ADDRESS .*The CPU did .*"),
        warnings);
    try (PairFilter next = open(Device.AUTO)) {
      assertEquals("CUDA device stand-in (runs on the CPU)", next.name());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cuStreamDestroy", "cuMemFreeHost", "cuMemFree"})
  void whatCannotBeFreedGoesWithItsContext(String call) {
    try (PairFilter filter = open(Device.CUDA)) {
      job.work(filter, new Random(1), 2, 40);
      StandIn.fail(call, 0, CUDA_ERROR_ILLEGAL_ADDRESS);
    }
    assertEquals(0, StandIn.get("contexts"));
  }

  @Test
  void fullBatchesSurviveAFault() {
    try (PairFilter filter = open(Device.AUTO)) {
      StandIn.fail("cuLaunchKernel", 0, CUDA_ERROR_OUT_OF_MEMORY);
      job.work(filter, new Random(1), 1, Integer.MAX_VALUE);
    }
    assertEquals(1, warnings.size());
  }

  @Test
  void aFaultLeavesAnotherOverlayItsContext() {
    try (PairFilter other = open(Device.CUDA)) {
      StandIn.fail("cuMemGetInfo", 0, CUDA_ERROR_OUT_OF_MEMORY);
      assertThrows(DeviceException.class, () -> open(Device.CUDA));
      job.work(other, new Random(1), 2, 100);
    }
    assertEquals(0, StandIn.get("contexts"));
  }

  @Test
  void aNamedDeviceThatFailsIsAnError() {
    try (PairFilter filter = open(Device.CUDA)) {
      StandIn.fail("cuStreamSynchronize", 0, CUDA_ERROR_ILLEGAL_ADDRESS);
      assertThrows(DeviceException.class, () -> job.work(filter, new Random(1), 2, 100));
    }
    StandIn.set("memory", 1000);
    assertCannotStart("cuMemAlloc gave CUDA_ERROR_OUT_OF_MEMORY (2)");
    assertEquals(List.of(), warnings);
  }

  @Test
  void unfitCardsAreRefusedByNameAndPassedOverByAuto() {
    StandIn.set("capability", 2);
    assertCannotStart("its compute capability is below 3.0");
    assertInstanceOf(CpuFilter.class, open(Device.AUTO));
    StandIn.set("capability", 3);
    StandIn.set("compute mode", 2);
    assertCannotStart("its compute mode is set to prohibited");
    StandIn.fail("cuInit", 0, CUDA_ERROR_NO_DEVICE);
    assertInstanceOf(CpuFilter.class, open(Device.AUTO));
    assertEquals(List.of(), warnings);
  }

  @Test
  void aCardThatRoundsWronglyIsNeverUsedAndFailsItsSelfTest() {
    StandIn.set("directed rounding", 0);
    assertCannotStart("it contradicts exact arithmetic");
    assertInstanceOf(CpuFilter.class, open(Device.AUTO));
    assertEquals(1, warnings.size());
    Devices.Info card = Devices.list().get(1);
    assertTrue(card.problem().orElseThrow().startsWith("it contradicts exact arithmetic"));
    assertFalse(card.selfTest().passed());
  }

  private void assertCannotStart(String reason) {
    String message = assertThrows(DeviceException.class, () -> open(Device.CUDA)).getMessage();
    assertTrue(
        message.startsWith("CUDA device stand-in (runs on the CPU) cannot start: " + reason),
        message);
  }
}
