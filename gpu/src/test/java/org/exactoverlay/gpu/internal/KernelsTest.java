package org.exactoverlay.gpu.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.exactoverlay.Device;
import org.exactoverlay.DeviceException;
import org.exactoverlay.internal.arrangement.filter.PairFilter;
import org.exactoverlay.internal.arrangement.filter.PairFilter.Batch;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What both back ends promise. */
@ParameterizedClass
@EnumSource(names = {"CUDA", "OPENCL"})
class KernelsTest {
  private static final double MAX = Double.MAX_VALUE;

  private final Device device;
  private FilterSelfTest.Subject subject;

  KernelsTest(Device device) {
    this.device = device;
  }

  @BeforeEach
  void findDevice() {
    subject = TestDevices.subject(device);
  }

  private record Answers(byte verdict, double[] offsets) {}

  private Answers ask(double... twoEdges) {
    try (PairFilter filter = subject.open(twoEdges, new int[] {0, 1, 2, 3});
        Batch batch = filter.newBatch(1)) {
      batch.pairs()[1] = 2;
      batch.start(1);
      return new Answers(batch.verdicts()[0], Arrays.copyOf(batch.crossingOffsets(1), 4));
    }
  }

  @Test
  void noAnswerContradictsExactArithmeticAtAnyScale() {
    assertTrue(
        FilterSelfTest.run(subject, Integer.getInteger("gpu.pairs", 5_000), 3).contains("agree"));
  }

  @Test
  void edgesThatTouchAreLeftUndecided() {
    assertEquals(PairFilter.UNDECIDED, ask(0, 0, 2, 2, 1, 1, 5, 0).verdict());
    assertEquals(PairFilter.UNDECIDED, ask(0, 0, 2, 2, 1, 1, 3, 3).verdict());
    assertEquals(PairFilter.UNDECIDED, ask(0, 0, 2, 2, 1, 1, 1, 1).verdict());
    assertEquals(PairFilter.UNDECIDED, ask(-1, 0, -0.0, 0, 0, 0, 1, 0).verdict());
  }

  @Test
  void overflowStillBoundsTheCrossing() {
    double[] xy = {-MAX, -MAX, MAX, MAX, -MAX, MAX, MAX, -MAX};
    Answers answers = ask(xy);
    assertTrue(answers.verdict() != PairFilter.DISJOINT);
    assertTrue(answers.offsets()[0] <= MAX && answers.offsets()[1] >= MAX);
  }

  @Test
  void edgesAnUlpApartAreDecidedAndTheirCrossingIsTight() {
    double y0 = 35.123456;
    double y1 = 35.124321;
    Answers answers =
        ask(-84.1, y0, -84.099, y1, -84.1, Math.nextUp(y0), -84.099, Math.nextDown(y1));
    assertEquals(PairFilter.CROSSING, answers.verdict());
    double half = (84.1 - 84.099) / 2;
    assertEquals(half, answers.offsets()[0], 16 * Math.ulp(half));
    assertEquals(half, answers.offsets()[1], 16 * Math.ulp(half));
  }

  @Test
  void crossingsOfAxisParallelEdgesAreExact() {
    assertArrayEquals(new double[] {1, 1, 0, 0}, ask(0, 5, 3, 5, 1, 0, 1, 7).offsets(), 0.0);
  }

  @Test
  void threadsShareAFilter() {
    RandomQuestions job = new RandomQuestions();
    try (PairFilter filter = subject.open(job.xy, job.vertices)) {
      job.run(filter, 4, 5, 300);
    }
  }

  @Test
  void batchesOfAnySizeFromEmptyToFull() {
    RandomQuestions job = new RandomQuestions();
    try (PairFilter filter = subject.open(job.xy, job.vertices)) {
      for (int size : new int[] {0, 1, 63, 64, 65, 127, 128, 129, 256, 257, Integer.MAX_VALUE}) {
        job.work(filter, new Random(size), 1, size);
      }
    }
  }

  @Test
  void aClosedFilterRefusesWorkInsteadOfTouchingFreedMemory() {
    RandomQuestions job = new RandomQuestions();
    PairFilter filter = subject.open(job.xy, job.vertices);
    Batch batch = RandomQuestions.fill(filter.newBatch(100), new Random(1), 100);
    batch.start(100);
    filter.close();
    assertThrows(DeviceException.class, batch::verdicts);
    assertThrows(DeviceException.class, () -> batch.start(100));
    batch.close();
    filter.close();
  }
}
