package org.exactoverlay.gpu.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.exactoverlay.Device;
import org.exactoverlay.DeviceException;
import org.exactoverlay.gpu.internal.DetectedDevice.Kind;
import org.exactoverlay.internal.arrangement.filter.CpuFilter;
import org.exactoverlay.internal.arrangement.filter.FilterProvider;
import org.exactoverlay.internal.arrangement.filter.PairFilter;

/** Chooses the device for a filter. */
public final class DeviceProvider implements FilterProvider {
  // An overlay may open several filters, all with one listener. Once it has heard of a fault, the
  // rest of that overlay stays on the CPU.
  private static final Set<Consumer<String>> WARNED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private final DriverProbe machine;

  /** For {@link java.util.ServiceLoader}. */
  public DeviceProvider() {
    this(DriverProbe.current());
  }

  DeviceProvider(DriverProbe machine) {
    this.machine = machine;
  }

  @Override
  public PairFilter open(Device device, double[] xy, int[] vertices, Consumer<String> warnings) {
    return switch (device) {
      case CPU -> new CpuFilter(xy, vertices);
      case AUTO ->
          WARNED.contains(warnings) ? new CpuFilter(xy, vertices) : auto(xy, vertices, warnings);
      case CUDA, OPENCL -> named(device, xy, vertices);
    };
  }

  private PairFilter named(Device device, double[] xy, int[] vertices) {
    List<DeviceException> faults = new ArrayList<>();
    for (DetectedDevice card : DriverLoader.cards(device, machine)) {
      try {
        return DeviceFilter.open(card, xy, vertices);
      } catch (DeviceException fault) {
        faults.add(fault);
      }
    }
    throw new DeviceException(
        faults.stream().map(Throwable::getMessage).collect(Collectors.joining("; ")),
        faults.get(0));
  }

  private PairFilter auto(double[] xy, int[] vertices, Consumer<String> warnings) {
    List<DeviceException> faults = new ArrayList<>();
    for (Device device : List.of(Device.CUDA, Device.OPENCL)) {
      if (!machine.mayHaveGpu(device)) {
        continue;
      }
      for (DetectedDevice card : DriverLoader.cards(device, machine)) {
        // A GPU that is known to be unfit, such as one without doubles, is no cause for a warning.
        if (card.kind() == Kind.UNREACHABLE
            || (card.kind() == Kind.GPU && card.problem() == null)) {
          try {
            return new FallbackFilter(
                DeviceFilter.open(card, xy, vertices),
                () -> new CpuFilter(xy, vertices),
                fault -> warn(warnings, fault));
          } catch (DeviceException fault) {
            faults.add(fault);
          }
        }
      }
    }
    if (!faults.isEmpty()) {
      warn(warnings, faults.get(0));
    }
    return new CpuFilter(xy, vertices);
  }

  private static void warn(Consumer<String> warnings, DeviceException fault) {
    if (WARNED.add(warnings)) {
      warnings.accept(fault.getMessage() + ". The CPU did the work instead, with the same result.");
    }
  }
}
