package org.exactoverlay.gpu.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.exactoverlay.gpu.internal.DeviceProgram.Lane;

/** A filter's lanes. They are reused because pinning and freeing memory stall the whole device. */
final class LanePool {
  static final int MIN_PAIRS = 256;

  /** Enough threads to fill a large card, in a launch far too short to trip a display watchdog. */
  static final int MAX_PAIRS = 1 << 16;

  private final DeviceProgram program;
  private final NativeResources cleanup;
  private final int largest;
  private final Deque<Lane> idle = new ArrayDeque<>();

  LanePool(DeviceProgram program, long spareBytes, NativeResources cleanup) {
    this.program = program;
    this.cleanup = cleanup;
    // Two lanes for each core take at most half of the memory that is left.
    long share = spareBytes / (4L * Runtime.getRuntime().availableProcessors());
    largest = clamp(share / (KernelInput.totalBytes(1) + Kernel.LARGEST_ANSWER_BYTES));
  }

  static int clamp(long pairs) {
    return (int) Math.max(MIN_PAIRS, Math.min(MAX_PAIRS, pairs));
  }

  static int capacity(Lane lane) {
    return (int) (lane.input(KernelInput.PAIRS).capacity() / KernelInput.PAIRS.bytes(1));
  }

  /** A lane for this many pairs, or for fewer where device memory is short. */
  synchronized Lane take(int pairs) {
    int needed = Math.min(pairs, largest);
    for (Iterator<Lane> lanes = idle.iterator(); lanes.hasNext(); ) {
      Lane lane = lanes.next();
      if (capacity(lane) >= needed) {
        lanes.remove();
        return lane;
      }
    }
    // Powers of two, so that batches of ever larger sizes do not each leave a lane behind.
    return program.newLane(Math.min(Integer.highestOneBit(2 * needed - 1), largest), cleanup);
  }

  /** The lane must have no work under way. */
  synchronized void giveBack(Lane lane) {
    idle.push(lane);
  }
}
