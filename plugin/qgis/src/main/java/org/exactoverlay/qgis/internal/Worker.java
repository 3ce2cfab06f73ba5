package org.exactoverlay.qgis.internal;

import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.exactoverlay.DeviceException;
import org.exactoverlay.InvalidFeatureException;
import org.exactoverlay.qgis.internal.input.Layer;
import org.exactoverlay.qgis.internal.tools.Run;
import org.exactoverlay.qgis.internal.wire.Message;
import org.exactoverlay.qgis.internal.wire.Plugin;
import org.exactoverlay.qgis.internal.wire.Refusal;
import org.exactoverlay.qgis.internal.wire.WkbInput;
import org.locationtech.jts.geom.Geometry;

/**
 * Serves one run after another on standard input and output. A run is each layer's {@code
 * geometries} in parts, a {@code layer} for each, and then {@code run}. Its answer is {@code
 * columns}, {@code geometries} in parts and {@code done}, or else {@code error}. The process ends
 * when its input does, even in mid-run.
 */
public final class Worker {
  private final Plugin plugin;
  private volatile boolean hasRun;

  private Worker(Plugin plugin) {
    this.plugin = plugin;
  }

  /** Takes no arguments. */
  public static void main(String[] args) throws IOException {
    Plugin plugin = new Plugin(System.in, new FileOutputStream(FileDescriptor.out));
    System.setOut(System.err);
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, fault) -> {
          fault.printStackTrace();
          System.exit(1);
        });
    new Thread(new Worker(plugin)::serve, "overlay").start();
    try {
      plugin.listen();
    } catch (EOFException closed) {
      System.exit(0);
    }
  }

  private void serve() {
    WarmUp.start(() -> !hasRun);
    while (true) {
      Message reply = serveOne();
      Runtime runtime = Runtime.getRuntime();
      // A heap seldom shrinks, so the plugin does not keep a process with a large one waiting.
      plugin.send(reply.with("large", runtime.totalMemory() > runtime.maxMemory() / 4 ? 1 : 0));
    }
  }

  private Message serveOne() {
    Map<Integer, List<Geometry>> geometries = new HashMap<>();
    List<Layer> layers = new ArrayList<>();
    Message message = plugin.receive();
    for (; !message.kind().equals("run"); message = plugin.receive()) {
      int index = message.ints("layer")[0];
      List<Geometry> own = geometries.computeIfAbsent(index, layer -> new ArrayList<>());
      if (message.kind().equals("geometries")) {
        own.addAll(WkbInput.read(message.bytes("wkb")));
      } else {
        layers.add(new Layer(index, own, message, plugin));
      }
    }
    hasRun = true;
    try {
      return new Run(plugin, message, layers).execute();
    } catch (Refusal e) {
      return e.message();
    } catch (InvalidFeatureException e) {
      return Refusal.of(e.defect()).message();
    } catch (DeviceException | IllegalArgumentException e) {
      return new Refusal(-1, -1, String.valueOf(e.getMessage())).message();
    }
  }
}
