package org.exactoverlay.geotools.internal.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.exactoverlay.InvalidInput;
import org.geotools.api.data.Parameter;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.FeatureCollection;
import org.geotools.util.SimpleInternationalString;

/** The processes' inputs and outputs: how they are described, and how a caller's are read. */
final class ProcessParameters {
  private static final int ANY = Integer.MAX_VALUE;

  private final Map<String, Parameter<?>> described = new LinkedHashMap<>();

  private ProcessParameters() {}

  static Map<String, Parameter<?>> inputs(OverlayProcess process) {
    ProcessParameters in = new ProcessParameters();
    in.add("features", SimpleFeatureCollection.class, 1, 1, "The first layer; it sets the CRS");
    if (process.hasOverlay()) {
      int most = process == OverlayProcess.TABULATE ? 1 : ANY;
      in.add("overlay", SimpleFeatureCollection.class, 1, most, "The layer or layers laid over it");
      in.add("overlayFields", String.class, 0, ANY, "Its fields to keep; all by default");
      in.add("overlayApportion", String.class, 0, ANY, "Its numeric fields to share out by area");
      in.add("snap", String.class, 0, 1, "Pulls it onto the first layer where it is this near");
    }
    if (process == OverlayProcess.DISSOLVE || process == OverlayProcess.TABULATE) {
      in.add("by", String.class, 0, ANY, "The fields whose values make a class");
    }
    if (process != OverlayProcess.CHECK) {
      in.add("fields", String.class, 0, ANY, "The first layer's fields to keep; all by default");
      in.add("apportion", String.class, 0, ANY, "Its numeric fields to share out by area");
      in.add("keepIds", Boolean.class, 0, 1, "Adds the source features' ids as a_id, b_id, ...");
      in.add("invalid", InvalidInput.class, 0, 1, "What to do with invalid features; REPAIR them");
      in.add("grid", String.class, 0, 1, "Snap-rounds the result to multiples of this size");
      in.add("minWidth", String.class, 0, 1, "Merges slivers narrower than this, such as 1cm");
      in.add("minArea", String.class, 0, 1, "Merges slivers smaller than this, such as 1m2");
      in.add("interpolate", Boolean.class, 0, 1, "Whether new vertices get Z and M; true");
    }
    return in.described;
  }

  static Map<String, Parameter<?>> outputs() {
    ProcessParameters out = new ProcessParameters();
    out.add("result", SimpleFeatureCollection.class, 1, 1, "The rows");
    out.add("summary", String.class, 1, 1, "What was done, and any warnings");
    out.add("issues", SimpleFeatureCollection.class, 1, 1, "A point for each repair and sliver");
    return out.described;
  }

  private <T> void add(String key, Class<T> type, int least, int most, String description) {
    // The primary output is what a process gives when it is called as a function, as in a style.
    Map<String, Object> metadata = key.equals("result") ? Map.of("PRIMARY", true) : Map.of();
    described.put(
        key,
        new Parameter<>(
            key,
            type,
            new SimpleInternationalString(key),
            new SimpleInternationalString(description),
            least > 0,
            least,
            most,
            null,
            metadata));
  }

  /** Each described input as a list, however the caller gave it: alone, as a list or an array. */
  static Map<String, List<Object>> read(OverlayProcess process, Map<String, Object> given) {
    Map<String, Parameter<?>> described = inputs(process);
    Map<String, List<Object>> values = new LinkedHashMap<>();
    given.forEach(
        (key, value) -> {
          if (!described.containsKey(key)) {
            throw new IllegalArgumentException(
                process.title + " has no input '" + key + "'. It has " + described.keySet());
          } else if (value instanceof Collection<?> many && !(value instanceof FeatureCollection)) {
            values.put(key, new ArrayList<>(many));
          } else if (value instanceof Object[] many) {
            values.put(key, Arrays.asList(many));
          } else if (value != null) {
            values.put(key, List.of(value));
          }
        });
    for (Parameter<?> parameter : described.values()) {
      int count = values.getOrDefault(parameter.key, List.of()).size();
      if (count < parameter.minOccurs || count > parameter.maxOccurs) {
        String problem = count == 0 ? " needs the input '" : " takes only one '";
        throw new IllegalArgumentException(process.title + problem + parameter.key + "'");
      }
    }
    return values;
  }
}
