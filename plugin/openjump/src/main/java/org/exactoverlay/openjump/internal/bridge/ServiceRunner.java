package org.exactoverlay.openjump.internal.bridge;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.Stage;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.openjump.internal.job.JobRunner;
import org.exactoverlay.openjump.internal.job.LayerSnapshot;
import org.exactoverlay.openjump.internal.job.Outcome;
import org.exactoverlay.openjump.internal.job.OverlayJob;
import org.exactoverlay.openjump.internal.job.Progress;
import org.exactoverlay.osgi.geotools.FeatureOverlayService;
import org.geotools.referencing.CRS;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** Runs jobs through the bundle's service. */
final class ServiceRunner implements JobRunner {
  private final BundleContext context;

  ServiceRunner(BundleContext context) {
    this.context = context;
  }

  @Override
  public Outcome run(OverlayJob job, Progress progress) {
    // Libraries look for their parts through the thread's loader, which is the desktop's.
    Thread thread = Thread.currentThread();
    ClassLoader desktop = thread.getContextClassLoader();
    thread.setContextClassLoader(CRS.class.getClassLoader());
    try {
      return outcome(job, call(job, progress));
    } finally {
      thread.setContextClassLoader(desktop);
    }
  }

  private FeatureResult call(OverlayJob job, Progress progress) {
    ServiceReference<FeatureOverlayService> reference =
        context.getServiceReference(FeatureOverlayService.class);
    if (reference == null) {
      throw new IllegalStateException("The Exact Overlay bundle offers no service.");
    }
    try {
      FeatureOverlayService service = context.getService(reference);
      JobTranslator request = new JobTranslator(job);
      return service.run(
          request.overlay(), request.options(service.options()).withMonitor(new Monitor(progress)));
    } finally {
      context.ungetService(reference);
    }
  }

  private static Outcome outcome(OverlayJob job, FeatureResult result) {
    Tool tool = Tool.named(job.tool()).orElseThrow();
    String crs = result.crs().orElse("");
    boolean coded = crs.matches("((EPSG|ESRI):)?\\d{1,9}");
    int srid = coded ? Integer.parseInt(crs.substring(crs.indexOf(':') + 1)) : 0;
    String prj = coded ? "" : crs;
    String layers =
        job.layers().stream().map(LayerSnapshot::name).collect(Collectors.joining(", "));
    String name = tool.title() + " (" + layers + ")";
    boolean check = tool.result() == Tool.Result.FINDINGS;
    LayerSnapshot rows =
        check
            ? Snapshots.fromIssues(name, srid, prj, result.issues())
            : Snapshots.fromFeatures(name, srid, prj, result.features());
    LayerSnapshot issues =
        Snapshots.fromIssues(
            (tool == Tool.CLEAN ? "Changes of the " : "Repairs and slivers of the ")
                + tool.title().toLowerCase(Locale.ROOT),
            srid,
            prj,
            job.wantsIssues() && !check ? result.issues() : List.of());
    return new Outcome(rows, issues, result.summary().lines().toList(), result.warnings());
  }

  private record Monitor(Progress desktop) implements ProgressMonitor {
    @Override
    public void progress(Stage stage, double fraction) {
      String step =
          switch (stage) {
            case EXTRACT -> "Collecting edges";
            case INTERSECT -> "Finding crossings";
            case ROUND -> "Rounding";
            case LABEL -> "Labelling faces";
            case ASSEMBLE -> "Building geometries";
          };
      desktop.report(step, fraction);
    }

    @Override
    public boolean isCancelled() {
      return desktop.isCancelled();
    }
  }
}
