package org.exactoverlay.openjump.internal.dialog;

import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.exactoverlay.catalogue.Catalogue;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.openjump.internal.job.OverlayJob;

/**
 * The catalogue's options, but for those that name fields. All tools' options are there at all
 * times, greyed where the tool has no use for them, so that nothing moves between tools.
 */
final class OptionsForm {
  private static final int COLUMNS = 3;

  private final JPanel panel = Widgets.group("Options", new GridBagLayout());
  private final Map<String, OptionEditor> editors = new LinkedHashMap<>();
  private final JCheckBox issues = new JCheckBox("Add repairs, changes and slivers as a layer");
  private Tool tool;
  private String crs = "0";
  private int cells;

  OptionsForm(Settings settings, Tool tool, MapLayer input) {
    this.tool = tool;
    for (Tool each : Tool.values()) {
      for (Option option : Catalogue.sharedOptions(each)) {
        for (int layer : option.type().isField() ? List.<Integer>of() : option.layers(each)) {
          editors.computeIfAbsent(key(option, layer), key -> OptionEditor.of(option, layer, key));
        }
      }
    }
    setInput(input);
    // A width of 1 that was meant in metres would wreck a layer where it means degrees.
    boolean sameUnits = settings.text("srid", "").equals(crs);
    editors.forEach(
        (key, editor) -> {
          String usual = editor.option.defaultValue().orElse("");
          editor.setText(
              sameUnits || !editor.option.type().isAmount() ? settings.text(key, usual) : usual);
        });
    issues.setName("issues");
    issues.setSelected(settings.flag("issues"));
    layOut();
    updateEnabled();
  }

  private static String key(Option option, int layer) {
    return (layer == 0 ? "" : "overlay.") + option.id();
  }

  private void layOut() {
    for (OptionEditor editor : editors.values()) {
      if (editor.option.type() != Option.Type.FLAG) {
        JLabel label = new JLabel(editor.title());
        label.setLabelFor(editor.component());
        panel.add(label, cell(0, 1));
        panel.add(editor.component(), cell(1, 1));
        cells++;
      }
    }
    cells += Math.floorMod(-cells, COLUMNS);
    for (OptionEditor editor : editors.values()) {
      if (editor.option.type() == Option.Type.FLAG) {
        panel.add(editor.component(), cell(0, 2));
        cells++;
      }
    }
    panel.add(issues, cell(0, 2));
  }

  /** A cell is two columns of the grid: a label's and a field's. */
  private GridBagConstraints cell(int half, int width) {
    GridBagConstraints cell = new GridBagConstraints();
    cell.gridx = 2 * (cells % COLUMNS) + half;
    cell.gridy = cells / COLUMNS;
    cell.gridwidth = width;
    cell.weightx = half;
    cell.fill = GridBagConstraints.HORIZONTAL;
    cell.insets = new Insets(width == 1 ? 2 : 0, 0, width == 1 ? 2 : 0, half == 1 ? 14 : 6);
    return cell;
  }

  JComponent component() {
    return panel;
  }

  void setTool(Tool next) {
    tool = next;
    updateEnabled();
  }

  void setInput(MapLayer input) {
    crs = input.srid() + input.prj();
    editors.values().forEach(editor -> editor.setInput(input));
  }

  void updateEnabled() {
    issues.setEnabled(tool.result() != Tool.Result.FINDINGS);
    editors.values().forEach(editor -> Widgets.setEnabledDeep(editor.component(), false));
    for (Option option : Catalogue.sharedOptions(tool)) {
      for (int layer : option.layers(tool)) {
        OptionEditor editor = editors.get(key(option, layer));
        if (editor != null) {
          Widgets.setEnabledDeep(editor.component(), true);
          editor.setHelp(option.help());
        }
      }
    }
  }

  /** Throws {@link IllegalArgumentException}, for the user to read, on a bad number. */
  List<OverlayJob.Setting> settings() {
    List<OverlayJob.Setting> chosen = new ArrayList<>();
    for (OptionEditor editor : editors.values()) {
      if (editor.component().isEnabled()) {
        String value = editor.value();
        if (!value.equals(editor.option.defaultValue().orElse(""))) {
          chosen.add(new OverlayJob.Setting(editor.option.id(), editor.layer, value));
        }
      }
    }
    return chosen;
  }

  boolean wantsIssues() {
    return issues.isSelected();
  }

  void save(Settings settings) {
    editors.forEach((key, editor) -> settings.put(key, editor.text()));
    settings.put("srid", crs);
    settings.put("issues", issues.isSelected());
  }
}
