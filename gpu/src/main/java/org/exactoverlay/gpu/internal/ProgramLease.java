package org.exactoverlay.gpu.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * One use of a card's program. A context and its kernels take far longer to make than a small
 * overlay does, so they are kept for the next use. After a fault they are destroyed with their last
 * lease, which also frees whatever the failed device refused to free.
 */
final class ProgramLease {
  private static final Map<String, Shared> PROGRAMS = new HashMap<>();

  private static final class Shared {
    final String key;
    final DeviceProgram program;
    final NativeResources cleanup;
    int leases;

    Shared(String key, DeviceProgram program, NativeResources cleanup) {
      this.key = key;
      this.program = program;
      this.cleanup = cleanup;
    }
  }

  private final Shared shared;

  private ProgramLease(Shared shared) {
    this.shared = shared;
    shared.leases++;
  }

  /**
   * Leases the card's program, building it if need be.
   *
   * @param check throws if a newly built program is not fit for use
   */
  static synchronized ProgramLease of(DetectedDevice card, Consumer<DeviceProgram> check) {
    String key = card.device() + " " + card.index();
    Shared shared = PROGRAMS.get(key);
    if (shared == null) {
      NativeResources cleanup = new NativeResources();
      try {
        DeviceProgram program = card.builder().apply(cleanup);
        check.accept(program);
        shared = new Shared(key, program, cleanup);
      } catch (RuntimeException | Error e) {
        cleanup.run();
        throw e;
      }
      PROGRAMS.put(key, shared);
    }
    return new ProgramLease(shared);
  }

  /** Destroys each program now or, if it is in use, with its last lease. */
  static synchronized void releaseAll() {
    for (Shared shared : PROGRAMS.values()) {
      if (shared.leases == 0) {
        shared.cleanup.run();
      }
    }
    PROGRAMS.clear();
  }

  DeviceProgram program() {
    return shared.program;
  }

  /** Call once, when nothing made from the program is left. */
  void end(boolean healthy) {
    synchronized (ProgramLease.class) {
      if (!healthy) {
        PROGRAMS.remove(shared.key, shared);
      }
      if (--shared.leases == 0 && !PROGRAMS.containsValue(shared)) {
        shared.cleanup.run();
      }
    }
  }
}
