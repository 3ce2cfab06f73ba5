package org.exactoverlay.internal.arrangement.filter;

import java.util.ServiceLoader;
import org.exactoverlay.Device;
import org.exactoverlay.DeviceException;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.job.Job;

/** Chooses the filter for a job. */
public final class Filters {
  /** The system property that overrides {@link #AUTO_QUESTIONS}. */
  public static final String AUTO_QUESTIONS_PROPERTY = "exactoverlay.autoQuestions";

  /** What the CPU answers before a device is started: about a tenth of a second's work. */
  private static final long AUTO_QUESTIONS = 5_000_000;

  /** Under this size even a question about every pair is too little, so nothing is counted. */
  private static final int AUTO_MIN_SIZE = 2000;

  private Filters() {}

  /**
   * A filter on the job's device. The caller closes it.
   *
   * @param size how many edges or searches the questions will be about
   */
  public static PairFilter open(Job job, double[] xy, int[] vertices, long size) {
    Device device = job.options().device();
    if (device == Device.CPU || (device == Device.AUTO && size < AUTO_MIN_SIZE)) {
      return new CpuFilter(xy, vertices);
    }
    if (device == Device.AUTO) {
      long questions = Math.max(0, Long.getLong(AUTO_QUESTIONS_PROPERTY, AUTO_QUESTIONS));
      return new AutoFilter(
          new CpuFilter(xy, vertices), questions, () -> provided(job, xy, vertices));
    }
    return provided(job, xy, vertices);
  }

  private static PairFilter provided(Job job, double[] xy, int[] vertices) {
    Device device = job.options().device();
    for (FilterProvider provider :
        ServiceLoader.load(FilterProvider.class, Filters.class.getClassLoader())) {
      return provider.open(device, xy, vertices, job.warnings());
    }
    if (device == Device.AUTO) {
      return new CpuFilter(xy, vertices);
    }
    throw new DeviceException(
        "Device " + device + " needs exact-overlay-gpu on the class path", null);
  }

  /** Books decisions to the tier that this filter uses. */
  public static void count(PairFilter filter, long decisions, Tally tally) {
    if (filter.usesIntervals()) {
      tally.interval += decisions;
    } else {
      tally.filter += decisions;
    }
  }
}
