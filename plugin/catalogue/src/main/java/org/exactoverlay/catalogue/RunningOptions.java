package org.exactoverlay.catalogue;

import java.util.List;

/** The options on where the work is done. None of them changes a bit of the result. */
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

  static final List<Option> ALL = List.of(THREADS, DEVICE);

  private RunningOptions() {}
}
