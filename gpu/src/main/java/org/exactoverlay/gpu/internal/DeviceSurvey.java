package org.exactoverlay.gpu.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.exactoverlay.Device;
import org.exactoverlay.DeviceException;
import org.exactoverlay.internal.arrangement.filter.CpuFilter;

/** Finds every device, and starts each to see whether it works. */
public final class DeviceSurvey {
  private DeviceSurvey() {}

  /**
   * One device, or the lack of one.
   *
   * @param selfTest says what it checked, or throws a {@link DeviceException}
   */
  public record Entry(
      Device device,
      String name,
      boolean isGpu,
      Optional<String> problem,
      Supplier<String> selfTest) {}

  /** Stops the devices that a survey or an overlay has started. */
  public static void release() {
    ProgramLease.releaseAll();
  }

  /** What went wrong, without the device's name. */
  public static String reason(DeviceException fault) {
    return DetectedDevice.reason(fault);
  }

  /** The CPU, then the CUDA devices, then the OpenCL devices. */
  public static List<Entry> take() {
    List<Entry> entries = new ArrayList<>();
    int threads = Runtime.getRuntime().availableProcessors();
    String cpu = threads + (threads == 1 ? " processor" : " processors");
    entries.add(
        new Entry(
            Device.CPU,
            cpu,
            false,
            Optional.empty(),
            () -> FilterSelfTest.thorough(CpuFilter::new)));
    for (Device device : List.of(Device.CUDA, Device.OPENCL)) {
      for (DetectedDevice card : DriverLoader.cards(device, DriverProbe.current())) {
        FilterSelfTest.Subject subject = (xy, vertices) -> DeviceFilter.open(card, xy, vertices);
        entries.add(
            new Entry(
                device,
                card.name(),
                card.kind() == DetectedDevice.Kind.GPU,
                problem(card),
                () -> FilterSelfTest.thorough(subject)));
      }
    }
    return List.copyOf(entries);
  }

  private static Optional<String> problem(DetectedDevice card) {
    try {
      DeviceFilter.open(card, new double[0], new int[0]).close();
      return Optional.empty();
    } catch (DeviceException e) {
      return Optional.of(DetectedDevice.reason(e));
    }
  }
}
