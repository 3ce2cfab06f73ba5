package org.exactoverlay.openjump.internal.container;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.exactoverlay.openjump.internal.job.JobRunner;
import org.exactoverlay.openjump.internal.job.Outcome;
import org.exactoverlay.openjump.internal.job.OverlayJob;
import org.exactoverlay.openjump.internal.job.Progress;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.JTSVersion;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;

/** Runs jobs in an embedded Felix, which starts on the first job and stays until it is closed. */
public final class FelixHost implements JobRunner, AutoCloseable {
  // OpenJUMP puts every .jar and .zip under lib/ext on its class path, at any depth.
  private static final String BUNDLE_SUFFIX = ".bundle";
  private static final long STOP_MILLIS = 5_000;

  private final Path bundleFolder;
  private @Nullable Path cache;
  private @Nullable Framework framework;
  private @Nullable JobRunner service;

  /** Starts nothing yet. */
  public FelixHost(Path bundleFolder) {
    this.bundleFolder = bundleFolder;
  }

  @Override
  public Outcome run(OverlayJob job, Progress progress) {
    progress.report("Starting", 0);
    return service().run(job, progress);
  }

  private synchronized JobRunner service() {
    if (service == null) {
      try {
        service = start();
      } catch (IOException | BundleException e) {
        close();
        throw new IllegalStateException(
            "Exact Overlay cannot start from %s. Unzip the whole extension into lib/ext again. (%s)"
                .formatted(bundleFolder, e),
            e);
      }
    }
    return service;
  }

  private JobRunner start() throws IOException, BundleException {
    JTSVersion jts = JTSVersion.CURRENT_VERSION;
    SharedPackages.requireJts(jts.getMajor(), jts.getMinor());
    List<Path> files = bundleFiles();
    cache = Files.createTempDirectory("exact-overlay-felix");
    framework = new FrameworkFactory().newFramework(configuration(cache));
    framework.start();
    BundleContext context = framework.getBundleContext();
    List<Bundle> bundles = new ArrayList<>();
    for (Path file : files) {
      // By reference, so that tens of megabytes are not copied into the cache.
      bundles.add(context.installBundle("reference:" + file.toUri()));
    }
    for (Bundle bundle : bundles) {
      if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
        bundle.start();
      }
    }
    ServiceReference<JobRunner> reference = context.getServiceReference(JobRunner.class);
    if (reference == null) {
      throw new BundleException("a bundle is missing");
    }
    return context.getService(reference);
  }

  private List<Path> bundleFiles() throws IOException {
    try (Stream<Path> files = Files.list(bundleFolder)) {
      return files.filter(file -> file.toString().endsWith(BUNDLE_SUFFIX)).sorted().toList();
    }
  }

  private static Map<String, String> configuration(Path cache) throws IOException {
    return Map.of(
        Constants.FRAMEWORK_STORAGE,
        cache.toString(),
        Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
        SharedPackages.header(),
        // The desktop's JTS is not a bundle, so there is nothing to weave.
        "org.exactoverlay.weaving",
        "false",
        // The JVM has one URL handler factory, and it belongs to the desktop.
        "felix.service.urlhandlers",
        "false",
        // Or a class that no bundle has would be looked for on the desktop's class path.
        "felix.bootdelegation.implicit",
        "false");
  }

  /** Stops the framework and deletes its cache. A later job starts it again. */
  @Override
  public synchronized void close() {
    try {
      if (framework != null) {
        framework.stop();
        framework.waitForStop(STOP_MILLIS);
      }
      if (cache != null) {
        delete(cache);
      }
    } catch (BundleException e) {
      throw new IllegalStateException("Felix did not stop", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      service = null;
      framework = null;
      cache = null;
    }
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
