package org.exactoverlay.openjump.internal.dialog;

import java.util.function.Supplier;
import javax.swing.SwingUtilities;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.openjump.internal.job.JobRunner;
import org.exactoverlay.openjump.internal.job.Outcome;
import org.exactoverlay.openjump.internal.job.OverlayJob;
import org.exactoverlay.openjump.internal.job.Progress;

/**
 * Runs one job at a time on a thread of its own. A run ends only when that thread has left the job,
 * so nothing still reads the layers once the dialog has closed. All methods are for the UI thread.
 */
final class OverlayController {
  private final Workspace workspace;
  private final JobRunner runner;
  private final View view;
  private boolean running;
  private volatile boolean cancelled;

  /** Told, on the UI thread, how a run goes. */
  interface View {
    void progress(String step, double fraction);

    void succeeded();

    /** The project is as it was. */
    void stopped(String reason, boolean isError);
  }

  OverlayController(Workspace workspace, JobRunner runner, View view) {
    this.workspace = workspace;
    this.runner = runner;
    this.view = view;
  }

  boolean isRunning() {
    return running;
  }

  void start(Supplier<OverlayJob> job) {
    running = true;
    cancelled = false;
    Thread worker = new Thread(() -> work(job), "exact-overlay-job");
    worker.setDaemon(true);
    worker.start();
  }

  void cancel() {
    cancelled = true;
  }

  private void work(Supplier<OverlayJob> source) {
    try {
      OverlayJob job = source.get();
      Outcome outcome = runner.run(job, new Relay());
      finish(() -> deliver(Tool.named(job.tool()).orElseThrow(), outcome));
    } catch (RuntimeException | Error failure) {
      // Errors too: an overlay that runs out of memory must not leave a modal dialog busy for good.
      finish(() -> fail(failure));
    }
  }

  // Decided on the UI thread, so a click on Cancel wins even over a job that has just ended.
  private void finish(Runnable ending) {
    SwingUtilities.invokeLater(
        () -> {
          running = false;
          if (cancelled) {
            view.stopped("Cancelled. The project is unchanged.", false);
          } else {
            ending.run();
          }
        });
  }

  private void deliver(Tool tool, Outcome outcome) {
    if (outcome.result().rows().isEmpty()) {
      String lead =
          tool.result() == Tool.Result.FINDINGS
              ? "The layer has no invalid features, overlaps or gaps."
              : "The result is empty, so no layer was added.";
      view.stopped((lead + "\n" + String.join("\n", outcome.warnings())).strip(), false);
      return;
    }
    view.succeeded();
    workspace.add(outcome.result(), outcome.issues());
    workspace.report(outcome.result().name(), outcome.summary(), outcome.warnings());
  }

  private void fail(Throwable failure) {
    workspace.log(failure);
    view.stopped(explain(failure), true);
  }

  private static String explain(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "Out of memory, with a limit of %d MB. Close other layers, use a selection, or raise"
              .formatted(Runtime.getRuntime().maxMemory() >> 20)
          + " JAVA_MAXMEM (JAVA_MEM on Windows) in OpenJUMP's start script.";
    }
    String message = failure.getMessage();
    return message == null || failure instanceof Error ? failure.toString() : message;
  }

  private final class Relay implements Progress {
    private String lastShown = "";

    @Override
    public synchronized void report(String step, double fraction) {
      String shown = step + (int) (100 * fraction);
      if (!shown.equals(lastShown)) {
        lastShown = shown;
        SwingUtilities.invokeLater(
            () -> {
              if (!cancelled) {
                view.progress(step, fraction);
              }
            });
      }
    }

    @Override
    public boolean isCancelled() {
      return cancelled;
    }
  }
}
