package org.exactoverlay.internal.arrangement.filter;

import java.util.function.Consumer;
import org.exactoverlay.Device;

/** Opens filters on devices. The engine finds it with {@link java.util.ServiceLoader}. */
public interface FilterProvider {
  /**
   * A filter over these edges. The arrays do not change while it is open, and may be longer than
   * the ids in use need.
   *
   * @param device never {@code CPU}; {@code AUTO} only for much work, and then this method and its
   *     filter finish on {@link CpuFilter} after any fault, with one warning
   * @param warnings safe to call from any thread
   * @throws org.exactoverlay.DeviceException if a device asked for by name cannot start
   */
  PairFilter open(Device device, double[] xy, int[] vertices, Consumer<String> warnings);
}
