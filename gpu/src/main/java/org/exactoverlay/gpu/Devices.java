package org.exactoverlay.gpu;

import java.util.List;
import java.util.Optional;
import org.exactoverlay.Device;
import org.exactoverlay.DeviceException;
import org.exactoverlay.gpu.internal.DeviceSurvey;

/** What this machine can filter edge pairs on. */
public final class Devices {
  private Devices() {}

  /** A device, or the lack of one. Not for implementing: it may gain methods. */
  public interface Info {
    /** How to ask for it: CPU, CUDA or OPENCL. */
    Device device();

    /** What it is, for people. */
    String name();

    /** Whether it is a graphics card, which {@link Device#AUTO} may use if it has no problem. */
    boolean isGpu();

    /** Why it cannot be used; empty if it can. */
    Optional<String> problem();

    /**
     * Runs every kernel on generated edges, degenerate and extreme ones among them, and checks each
     * answer by exact arithmetic on the CPU. Takes a few seconds. A device that cannot run fails.
     */
    SelfTest selfTest();
  }

  /** The outcome of {@link Info#selfTest}, with one line that says what was checked or is wrong. */
  public record SelfTest(boolean passed, String summary) {}

  /**
   * The CPU, then the CUDA devices, then the OpenCL devices, each kind in order of preference. A
   * kind with no device has one entry that says why. Loads the drivers, and starts each device to
   * see whether it works.
   */
  public static List<Info> list() {
    return DeviceSurvey.take().stream().<Info>map(Surveyed::new).toList();
  }

  /**
   * Destroys the contexts and compiled kernels that are kept between overlays. One that is in use
   * goes when its overlay ends. A later overlay starts its device again. Loads no driver.
   */
  public static void release() {
    DeviceSurvey.release();
  }

  private record Surveyed(DeviceSurvey.Entry entry) implements Info {
    @Override
    public Device device() {
      return entry.device();
    }

    @Override
    public String name() {
      return entry.name();
    }

    @Override
    public boolean isGpu() {
      return entry.isGpu();
    }

    @Override
    public Optional<String> problem() {
      return entry.problem();
    }

    @Override
    public SelfTest selfTest() {
      try {
        return new SelfTest(true, entry.selfTest().get());
      } catch (DeviceException e) {
        return new SelfTest(false, DeviceSurvey.reason(e));
      }
    }

    @Override
    public String toString() {
      return device() + ": " + name() + problem().map(why -> " (" + why + ")").orElse("");
    }
  }
}
