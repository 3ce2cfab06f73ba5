package org.exactoverlay.formats.internal.storage;

import java.io.IOException;

/** Refuses a feature that the heap cannot hold, before the collector has to find that out. */
public final class FeatureSize {
  /** A feature is held up to four times over: as read, decoded, and in a growing buffer. */
  public static final long LIMIT = Math.min(1_000_000_000, Runtime.getRuntime().maxMemory() / 6);

  /** What to charge for each point, line or ring, beside its ordinates. */
  public static final int PART_BYTES = 64;

  /** The message gives the cause alone. */
  public static final class Exceeded extends IOException {
    private static final long serialVersionUID = 1;

    public Exceeded(String what) {
      super(
          what
              + " takes over "
              + (LIMIT >> 20)
              + " MB, which is too large for a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB. Split it"
              + (LIMIT < 1_000_000_000 ? ", or give Java more memory with -Xmx." : "."));
    }
  }

  private long bytes;

  public static void check(long bytes) throws Exceeded {
    if (bytes > LIMIT) {
      throw new Exceeded("it");
    }
  }

  /** For a feature whose size shows only as it is read. */
  public void add(long more) throws Exceeded {
    bytes += more;
    check(bytes);
  }

  /** Before the next feature. */
  public void reset() {
    bytes = 0;
  }
}
