package org.exactoverlay.openjump.internal.dialog;

import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.util.function.Consumer;
import javax.swing.ButtonGroup;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JToggleButton;
import javax.swing.SwingConstants;
import org.exactoverlay.catalogue.Tool;

/** A pictured button for each tool, and a sentence on the chosen one. */
final class ToolChooser {
  private static final String KEY = "tool";

  private final JPanel panel = Widgets.group("Operation", new BorderLayout(0, 6));
  private final JLabel description = new JLabel();
  private Tool tool;

  ToolChooser(Settings settings, Consumer<Tool> listener) {
    tool = settings.choice(KEY, Tool.INTERSECTION);
    description.setText(tool.summary());
    JPanel buttons = new JPanel(new GridLayout(2, 0, 4, 4));
    ButtonGroup group = new ButtonGroup();
    for (Tool each : Tool.values()) {
      JToggleButton button = new JToggleButton(caption(each), new ToolIcon(each, 36), each == tool);
      button.setName(each.name());
      button.setToolTipText(each.summary());
      button.setMargin(new Insets(2, 2, 2, 2));
      button.setVerticalTextPosition(SwingConstants.BOTTOM);
      button.setHorizontalTextPosition(SwingConstants.CENTER);
      button.addActionListener(
          event -> {
            tool = each;
            description.setText(each.summary());
            listener.accept(each);
          });
      group.add(button);
      buttons.add(button);
    }
    panel.add(buttons, BorderLayout.CENTER);
    panel.add(description, BorderLayout.SOUTH);
  }

  /** Shorter than some titles, for which a button has no room. */
  private static String caption(Tool tool) {
    return Character.toUpperCase(tool.word().charAt(0)) + tool.word().substring(1);
  }

  JComponent component() {
    return panel;
  }

  Tool tool() {
    return tool;
  }

  void save(Settings settings) {
    settings.put(KEY, tool);
  }
}
