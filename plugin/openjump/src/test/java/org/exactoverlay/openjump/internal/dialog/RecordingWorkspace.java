package org.exactoverlay.openjump.internal.dialog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.exactoverlay.openjump.internal.job.FeatureSnapshot;
import org.exactoverlay.openjump.internal.job.Field;
import org.exactoverlay.openjump.internal.job.LayerSnapshot;

/** A project of three layers that notes what is done to it. */
final class RecordingWorkspace implements Workspace {
  static final Field NAME = new Field("name", String.class);
  static final Field PEOPLE = new Field("people", Long.class);

  final List<MapLayer> layers =
      new ArrayList<>(
          List.of(
              new Layer("counties", 4269, 5, 2),
              new Layer("aquifers", 4269, 3, 0),
              new Layer("sketch", 0, 1, 0)));
  final List<MapLayer> highlighted = new ArrayList<>();
  final List<LayerSnapshot> added = new ArrayList<>();
  final List<String> output = new ArrayList<>();
  final List<Throwable> logged = new ArrayList<>();
  final Map<String, String> settings = new HashMap<>();

  record Layer(String name, int srid, int size, int selectedCount) implements MapLayer {
    @Override
    public String prj() {
      return "";
    }

    @Override
    public List<Field> fields() {
      return List.of(NAME, PEOPLE);
    }

    @Override
    public List<FeatureSnapshot> rows(List<Field> fields, boolean selectedOnly) {
      return IntStream.range(0, selectedOnly ? selectedCount : size)
          .mapToObj(id -> new FeatureSnapshot("" + id, null, List.of()))
          .toList();
    }
  }

  @Override
  public List<MapLayer> layers() {
    return layers;
  }

  @Override
  public List<MapLayer> highlightedLayers() {
    return highlighted;
  }

  @Override
  public void add(LayerSnapshot result, LayerSnapshot issues) {
    added.add(result);
    added.add(issues);
  }

  @Override
  public void report(String title, List<String> summary, List<String> warnings) {
    output.addAll(summary);
    output.addAll(warnings);
  }

  @Override
  public void log(Throwable failure) {
    logged.add(failure);
  }

  @Override
  public Optional<String> recall(String key) {
    return Optional.ofNullable(settings.get(key));
  }

  @Override
  public void remember(String key, String value) {
    settings.put(key, value);
  }
}
