package org.exactoverlay.openjump.internal.dialog;

import java.awt.BorderLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.exactoverlay.catalogue.Catalogue;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.openjump.internal.job.LayerSnapshot;
import org.exactoverlay.openjump.internal.job.OverlayJob;

/** All that the user chooses. */
final class OverlayForm {
  private final Settings settings;
  private final JPanel panel = new JPanel(new BorderLayout(0, 4));
  private final ToolChooser tools;
  private final List<LayerChooser> operands;
  private final OptionsForm options;

  OverlayForm(Workspace workspace) {
    settings = new Settings(workspace);
    tools = new ToolChooser(settings, this::setTool);
    List<MapLayer> layers = workspace.layers();
    List<MapLayer> first = firstChoices(layers, workspace.highlightedLayers(), settings);
    operands =
        List.of(
            new LayerChooser(0, layers, first.get(0), tools.tool(), settings),
            new LayerChooser(
                1, layers, first.get(first.size() > 1 ? 1 : 0), tools.tool(), settings));
    LayerChooser input = operands.get(0);
    options = new OptionsForm(settings, tools.tool(), input.layer());
    input.onChange(() -> options.setInput(input.layer()));
    JPanel sides = new JPanel(new GridBagLayout());
    GridBagConstraints half = new GridBagConstraints();
    half.fill = GridBagConstraints.BOTH;
    half.weightx = 1;
    half.weighty = 1;
    operands.forEach(operand -> sides.add(operand.component(), half));
    panel.add(tools.component(), BorderLayout.NORTH);
    panel.add(sides, BorderLayout.CENTER);
    panel.add(options.component(), BorderLayout.SOUTH);
  }

  /** Two highlighted layers say most of what the user means; then the last run; then one. */
  private static List<MapLayer> firstChoices(
      List<MapLayer> layers, List<MapLayer> highlighted, Settings settings) {
    List<MapLayer> remembered =
        Stream.of(0, 1)
            .map(position -> settings.text(LayerChooser.key(position), ""))
            .flatMap(name -> layers.stream().filter(layer -> layer.name().equals(name)).limit(1))
            .toList();
    return Stream.of(highlighted.size() == 2 ? highlighted : remembered, highlighted, layers)
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  private void setTool(Tool tool) {
    operands.forEach(operand -> operand.setTool(tool));
    options.setTool(tool);
  }

  JComponent component() {
    return panel;
  }

  void setEnabled(boolean enabled) {
    Widgets.setEnabledDeep(panel, enabled);
    if (enabled) {
      operands.forEach(LayerChooser::updateEnabled);
      options.updateEnabled();
    }
  }

  /**
   * Checks and remembers the choices. Getting the job reads the layers, and touches no widget.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  Supplier<OverlayJob> submit() {
    Tool tool = tools.tool();
    List<OverlayJob.Setting> general = options.settings();
    List<OverlayJob.Setting> chosen = new ArrayList<>(general);
    List<Supplier<LayerSnapshot>> sources = new ArrayList<>();
    for (LayerChooser operand : operands) {
      if (operand.isUsed()) {
        List<OverlayJob.Setting> ticks = operand.ticks();
        chosen.addAll(ticks);
        Set<String> named = new HashSet<>();
        ticks.forEach(tick -> named.add(tick.value()));
        general.stream()
            .filter(each -> Catalogue.option(tool, each.id()).type() == Option.Type.CHOICE_OR_FIELD)
            .forEach(each -> named.add(each.value()));
        sources.add(operand.snapshot(named));
      }
    }
    boolean wantsIssues = options.wantsIssues();
    tools.save(settings);
    operands.forEach(LayerChooser::save);
    options.save(settings);
    return () ->
        new OverlayJob(
            tool.word(), sources.stream().map(Supplier::get).toList(), chosen, wantsIssues);
  }
}
