package org.exactoverlay.openjump.internal.dialog;

import java.awt.BorderLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.exactoverlay.catalogue.Catalogue;
import org.exactoverlay.catalogue.FieldOptions;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.openjump.internal.job.Field;
import org.exactoverlay.openjump.internal.job.LayerSnapshot;
import org.exactoverlay.openjump.internal.job.OverlayJob;

/** One operand: its layer, whether to use only the selection, and its fields. */
final class LayerChooser {
  private final int position;
  private final String key;
  private final List<MapLayer> layers;
  private final Settings settings;
  private final JPanel panel;
  private final JComboBox<String> names;
  private final JCheckBox selectedOnly = new JCheckBox();
  private final JCheckBox unused = new JCheckBox("Use no second layer");
  private final FieldTable fields;
  private Tool tool;

  /** The position is 0 for the input and 1 for the overlay. */
  LayerChooser(int position, List<MapLayer> layers, MapLayer first, Tool tool, Settings settings) {
    this.position = position;
    this.layers = layers;
    this.settings = settings;
    this.tool = tool;
    key = key(position);
    panel =
        Widgets.group(
            position == 0 ? "Input layer (the square)" : "Overlay layer (the disc)",
            new BorderLayout(0, 2));
    names = new JComboBox<>(layers.stream().map(this::label).toArray(String[]::new));
    names.setName(key);
    names.setRenderer(Widgets.plainText(new DefaultListCellRenderer()));
    names.setPrototypeDisplayValue("a long name does not widen the dialog");
    names.setSelectedIndex(layers.indexOf(first));
    selectedOnly.setName(key + ".selected");
    selectedOnly.setSelected(settings.flag(key + ".selected"));
    fields = new FieldTable(key + ".fields");
    JPanel top = new JPanel(new BorderLayout());
    top.add(names, BorderLayout.NORTH);
    top.add(selectedOnly, BorderLayout.CENTER);
    top.add(unused, BorderLayout.EAST);
    unused.setName(key + ".unused");
    unused.setSelected(settings.flag(key + ".unused"));
    unused.addActionListener(event -> updateEnabled());
    panel.add(top, BorderLayout.NORTH);
    panel.add(fields.component(), BorderLayout.CENTER);
    showFields();
    updateEnabled();
    names.addActionListener(
        event -> {
          showFields();
          updateEnabled();
        });
  }

  static String key(int position) {
    return position == 0 ? "input" : "overlay";
  }

  // Projects may hold namesakes, which a combo box of strings cannot tell apart.
  private String label(MapLayer layer) {
    long earlier =
        layers.subList(0, layers.indexOf(layer)).stream()
            .filter(other -> other.name().equals(layer.name()))
            .count();
    return earlier == 0 ? layer.name() : layer.name() + " [" + (earlier + 1) + "]";
  }

  JComponent component() {
    return panel;
  }

  MapLayer layer() {
    return layers.get(names.getSelectedIndex());
  }

  void onChange(Runnable listener) {
    names.addActionListener(event -> listener.run());
  }

  void setTool(Tool next) {
    saveFields();
    tool = next;
    showFields();
    updateEnabled();
  }

  private boolean isOptional() {
    return position >= tool.leastLayers();
  }

  boolean isUsed() {
    return position < tool.mostLayers() && !(isOptional() && unused.isSelected());
  }

  void updateEnabled() {
    int selected = layer().selectedCount();
    panel.setVisible(position < tool.mostLayers());
    Widgets.setEnabledDeep(panel, isUsed());
    unused.setVisible(isOptional());
    unused.setEnabled(true);
    selectedOnly.setText("Selected features only (" + selected + ")");
    selectedOnly.setEnabled(isUsed() && selected > 0);
    selectedOnly.setSelected(selectedOnly.isSelected() && selected > 0);
  }

  /** A setting for each tick. */
  List<OverlayJob.Setting> ticks() {
    List<OverlayJob.Setting> ticks = new ArrayList<>();
    for (FieldTable.TickColumn column : fields.columns()) {
      List<String> ticked =
          layer().fields().stream().filter(column::isTicked).map(Field::name).toList();
      boolean keepsNone = ticked.isEmpty() && column.option().equals(FieldOptions.KEEP);
      for (String name : keepsNone ? List.of("") : ticked) {
        ticks.add(new OverlayJob.Setting(column.option().id(), position, name));
      }
    }
    return ticks;
  }

  /** The layer with the fields so named. Getting it reads the layer, and touches no widget. */
  Supplier<LayerSnapshot> snapshot(Set<String> named) {
    MapLayer layer = layer();
    List<Field> needed =
        layer.fields().stream().filter(field -> named.contains(field.name())).toList();
    boolean selection = selectedOnly.isSelected();
    return () ->
        new LayerSnapshot(
            layer.name(), layer.srid(), layer.prj(), needed, layer.rows(needed, selection));
  }

  void save() {
    settings.put(key, layer().name());
    settings.put(key + ".selected", selectedOnly.isSelected());
    settings.put(key + ".unused", unused.isSelected());
    saveFields();
  }

  private void showFields() {
    List<FieldTable.TickColumn> columns = new ArrayList<>();
    for (Option option : Catalogue.sharedOptions(tool)) {
      if (option.type().isField() && option.layers(tool).contains(position)) {
        // A row of several features has only the first one's values, so few people want them.
        boolean on =
            option.equals(FieldOptions.KEEP) && tool != Tool.DISSOLVE && tool != Tool.FLATTEN;
        FieldTable.TickColumn column = new FieldTable.TickColumn(option, on, new TreeSet<>());
        if (layer().name().equals(settings.text(keyOf(column) + ".layer", ""))) {
          column.changed().addAll(settings.names(keyOf(column)));
        }
        columns.add(column);
      }
    }
    fields.show(layer().fields(), columns);
  }

  private void saveFields() {
    for (FieldTable.TickColumn column : fields.columns()) {
      settings.put(keyOf(column) + ".layer", layer().name());
      settings.put(keyOf(column), List.copyOf(column.changed()));
    }
  }

  private String keyOf(FieldTable.TickColumn column) {
    return key + (column.startsOn() ? ".unticked." : ".ticked.") + column.option().qgisId(position);
  }
}
