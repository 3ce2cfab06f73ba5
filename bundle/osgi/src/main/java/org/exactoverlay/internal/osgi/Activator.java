package org.exactoverlay.internal.osgi;

import java.util.Hashtable;
import java.util.Locale;
import java.util.Map;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.gpu.Devices;
import org.exactoverlay.osgi.OverlayService;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;

/** Starts and stops the services and the weaving. The framework drops services and listeners. */
public final class Activator implements BundleActivator {
  static final System.Logger LOG = System.getLogger(Settings.PID);

  private volatile Settings settings = Settings.DEFAULTS;
  private @Nullable Weaving weaving;
  private @Nullable GeoToolsSupport geoTools;

  /** Called by the framework. */
  public Activator() {}

  @Override
  public synchronized void start(BundleContext context) {
    Settings base =
        Settings.DEFAULTS.overriddenBy(key -> context.getProperty(Settings.PID + "." + key));
    OverlayService service = new GeometryOverlays(() -> settings.options());
    if (hasGeoTools(context)) {
      geoTools = new GeoToolsSupport(context, service::options);
    }
    weaving = new Weaving(context);
    apply(base);
    register(context, OverlayService.class, service, Map.of());
    new ManagedSettings(context, base, this::apply).open(true);
    register(
        context,
        Object.class,
        new Commands(service, this::status),
        Map.of(
            "osgi.command.scope",
            "exact",
            "osgi.command.function",
            new String[] {"overlay", "status", "devices"}));
  }

  @Override
  public synchronized void stop(BundleContext context) {
    if (weaving != null) {
      weaving.disable();
      weaving = null;
    }
    if (geoTools != null) {
      geoTools.close();
      geoTools = null;
    }
    Devices.release();
  }

  /** Configuration Admin calls from its own thread, and may do so just after a stop. */
  private synchronized void apply(Settings next) {
    settings = next;
    if (weaving == null) {
      return;
    }
    if (next.weaving()) {
      weaving.enable(next.options());
    } else {
      weaving.disable();
    }
  }

  private synchronized String status() {
    OverlayOptions options = settings.options();
    return String.join(
        System.lineSeparator(),
        "Weaving:  " + (weaving == null ? "off" : weaving.status()),
        "GeoTools: "
            + (geoTools == null
                ? "absent. For layers, start exact-overlay-geotools-bundle and refresh this bundle."
                : geoTools.status()),
        "Device:   " + options.device().name().toLowerCase(Locale.ROOT),
        "Threads:  " + (options.threads() == 0 ? "one for each core" : options.threads()));
  }

  private static boolean hasGeoTools(BundleContext context) {
    String namespace = BundleRevision.PACKAGE_NAMESPACE;
    return context.getBundle().adapt(BundleWiring.class).getRequiredWires(namespace).stream()
        .map(wire -> wire.getCapability().getAttributes().get(namespace))
        .anyMatch("org.geotools.api.feature.simple"::equals);
  }

  // BundleContext takes a Dictionary.
  @SuppressWarnings("JdkObsolete")
  static <T> ServiceRegistration<T> register(
      BundleContext context, Class<T> type, T service, Map<String, ?> properties) {
    return context.registerService(type, service, new Hashtable<>(properties));
  }
}
