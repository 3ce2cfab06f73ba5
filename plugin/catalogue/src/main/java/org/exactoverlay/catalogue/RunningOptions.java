package org.exactoverlay.catalogue;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The options on where the work is done. None of them moves a vertex of the result. */
public final class RunningOptions {
  public static final Option THREADS =
      Option.named(
              "threads", Option.Type.COUNT, "Threads", "Threads to work with. 0 is every core.")
          .advanced()
          .build();

  public static final Option DEVICE =
      Option.named("device", Option.Type.CHOICE, "Device", "Where edges are tested for crossings.")
          .label("KIND")
          .choice("auto", "Automatic")
          .choice("cpu", "CPU")
          .choice("cuda", "GPU (CUDA)")
          .choice("opencl", "GPU (OpenCL)")
          .advanced()
          .build();

  /** The other front ends' hosts hold their layers, and set their memory, themselves. */
  public static final Option MEMORY =
      Option.named(
              "memory",
              Option.Type.TEXT,
              "Memory",
              "The memory of the whole run, such as 512m or 4g. The default is most of the machine's.")
          .label("SIZE")
          .commandLineOnly()
          .build();

  public static final Option TEMP_DIR =
      Option.named(
              "temp-dir",
              Option.Type.TEXT,
              "Temporary folder",
              "The folder for what does not fit in memory. The default is the system's.")
          .label("FOLDER")
          .commandLineOnly()
          .build();

  static final List<Option> ALL = List.of(THREADS, DEVICE, MEMORY, TEMP_DIR);

  private RunningOptions() {}

  /**
   * The bytes in a value of {@link #MEMORY}.
   *
   * @throws IllegalArgumentException if it is not a size
   */
  public static long bytes(String size) {
    Matcher parts = Pattern.compile("(?i)([1-9]\\d{0,5})([mgt])b?").matcher(size);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          MEMORY + " takes a whole number with m, g or t, as in 512m or 4g; not '" + size + "'");
    }
    int unit = "mgt".indexOf(parts.group(2).toLowerCase(Locale.ROOT));
    return Long.parseLong(parts.group(1)) << (20 + 10 * unit);
  }
}
