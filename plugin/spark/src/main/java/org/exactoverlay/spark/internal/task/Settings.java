package org.exactoverlay.spark.internal.task;

import java.io.Serializable;
import java.util.Locale;
import org.apache.spark.TaskContext;
import org.apache.spark.network.util.JavaUtils;
import org.exactoverlay.Device;
import org.exactoverlay.GroundMeasure;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.base.job.Job;

/** The user's options. A number is 0 where none was given. */
public record Settings(
    InvalidInput invalid, double gridSize, int partitions, long taskMemory, boolean onEllipsoid)
    implements Serializable {
  public static final Settings DEFAULTS = new Settings(InvalidInput.REPAIR, 0, 0, 0, false);

  private static final GroundMeasure WGS_84 =
      GroundMeasure.onEllipsoid(6_378_137, 1 / 298.257223563, Math.PI / 180, false);

  public Settings with(String name, String value) {
    String text = value.strip().toLowerCase(Locale.ROOT);
    return switch (name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "")) {
      case "invalid" -> {
        require(text.matches("repair|skip|fail"), name, value, "repair, skip or fail");
        InvalidInput rule = InvalidInput.valueOf(text.toUpperCase(Locale.ROOT));
        yield new Settings(rule, gridSize, partitions, taskMemory, onEllipsoid);
      }
      case "gridsize" -> {
        double size = text.matches("\\d*\\.?\\d+(e[-+]?\\d+)?") ? Double.parseDouble(text) : -1;
        require(size >= 0 && Double.isFinite(size), name, value, "a size that is not negative");
        yield new Settings(invalid, size, partitions, taskMemory, onEllipsoid);
      }
      case "partitions" -> {
        require(text.matches("[1-9]\\d{0,5}"), name, value, "a whole number from 1 to 999999");
        yield new Settings(invalid, gridSize, Integer.parseInt(text), taskMemory, onEllipsoid);
      }
      case "taskmemory" -> {
        require(text.matches("[1-9]\\d{0,5}[mg]b?"), name, value, "a size such as 500m or 2g");
        long bytes = JavaUtils.byteStringAsBytes(text);
        yield new Settings(invalid, gridSize, partitions, bytes, onEllipsoid);
      }
      case "onellipsoid" -> {
        require(text.matches("true|false"), name, value, "true or false");
        yield new Settings(invalid, gridSize, partitions, taskMemory, text.equals("true"));
      }
      case "snap", "snapdistance", "gapwidth", "minwidth", "minarea" ->
          throw new Refusal(
              "The option %s is not available on Spark: snapping and sliver merging need whole layers in one place. Try gridSize, or one machine"
                  .formatted(name));
      default ->
          throw new Refusal(
              "There is no option %s; there are invalid, gridSize, partitions, taskMemory and onEllipsoid"
                  .formatted(name));
    };
  }

  private static void require(boolean holds, String name, String value, String wanted) {
    if (!holds) {
      throw new Refusal("The option %s takes %s, not '%s'".formatted(name, wanted, value));
    }
  }

  public Settings withoutGrid() {
    return new Settings(invalid, 0, partitions, taskMemory, onEllipsoid);
  }

  public GroundMeasure measure() {
    return onEllipsoid ? WGS_84 : GroundMeasure.planar(1);
  }

  /** Within a task: on its cores, and cancelled with it. */
  public OverlayOptions options() {
    TaskContext task = TaskContext.get();
    return OverlayOptions.defaults()
        .withInvalidInput(invalid)
        .withGridSize(gridSize)
        .withDevice(Device.CPU)
        .withThreads(task.cpus())
        .withMonitor(
            new ProgressMonitor() {
              @Override
              public void progress(Stage stage, double fraction) {}

              @Override
              public boolean isCancelled() {
                return task.isInterrupted();
              }
            });
  }

  /** As {@link #options}. */
  public Job job() {
    return Job.reported(options());
  }
}
