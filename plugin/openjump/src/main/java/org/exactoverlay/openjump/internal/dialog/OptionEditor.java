package org.exactoverlay.openjump.internal.dialog;

import java.awt.BorderLayout;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.openjump.internal.job.Field;

/** The widget for one option. */
abstract class OptionEditor {
  final Option option;
  final int layer;

  private OptionEditor(Option option, int layer) {
    this.option = option;
    this.layer = layer;
  }

  static OptionEditor of(Option option, int layer, String name) {
    OptionEditor editor =
        switch (option.type()) {
          case FLAG -> new Tick(option, layer);
          case CHOICE, CHOICE_OR_FIELD -> new Menu(option, layer);
          default -> new Typed(option, layer);
        };
    editor.widget().setName(name);
    return editor;
  }

  final String title() {
    return option.title() + (layer > 0 ? " (overlay)" : "");
  }

  final void setHelp(String help) {
    widget().setToolTipText(help + (option.type().isAmount() ? " 0 is off." : ""));
  }

  abstract JComponent widget();

  /** The widget, with whatever stands beside it. */
  JComponent component() {
    return widget();
  }

  /** What to remember. */
  abstract String text();

  /** Text that no longer fits leaves the default. */
  abstract void setText(String text);

  /** The value for the job. Throws {@link IllegalArgumentException} for the user to read. */
  String value() {
    return text();
  }

  /** Shows the input layer's units or fields, where the option has any. */
  void setInput(MapLayer input) {}

  private static final class Tick extends OptionEditor {
    private final JCheckBox box = new JCheckBox(title());

    Tick(Option option, int layer) {
      super(option, layer);
    }

    @Override
    JComponent widget() {
      return box;
    }

    @Override
    String text() {
      return Boolean.toString(box.isSelected());
    }

    @Override
    void setText(String text) {
      box.setSelected(Boolean.parseBoolean(text));
    }
  }

  private static final class Menu extends OptionEditor {
    private final JComboBox<String> titles = new JComboBox<>();
    private final List<String> words = new ArrayList<>();

    Menu(Option option, int layer) {
      super(option, layer);
      titles.setRenderer(Widgets.plainText(new DefaultListCellRenderer()));
      titles.setPrototypeDisplayValue("Stop at the first one");
    }

    @Override
    JComponent widget() {
      return titles;
    }

    @Override
    void setInput(MapLayer input) {
      String before = words.isEmpty() ? "" : text();
      words.clear();
      titles.removeAllItems();
      for (Option.Choice choice : option.choices()) {
        words.add(choice.word());
        titles.addItem(choice.title());
      }
      if (option.type() == Option.Type.CHOICE_OR_FIELD) {
        for (Field field : input.fields()) {
          if (!words.contains(field.name())) {
            words.add(field.name());
            titles.addItem("Greatest " + field.name());
          }
        }
      }
      setText(before);
    }

    @Override
    String text() {
      return words.get(titles.getSelectedIndex());
    }

    @Override
    void setText(String text) {
      int index = words.indexOf(words.contains(text) ? text : text.toLowerCase(Locale.ROOT));
      titles.setSelectedIndex(Math.max(0, index));
    }
  }

  private static final class Typed extends OptionEditor {
    private static final Pattern NUMBER =
        Pattern.compile("(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");

    private final JTextField field = new JTextField(6);
    private final JLabel unit = new JLabel();
    private final JPanel row = new JPanel(new BorderLayout(4, 0));

    Typed(Option option, int layer) {
      super(option, layer);
      row.add(field, option.type().isAmount() ? BorderLayout.WEST : BorderLayout.NORTH);
      row.add(unit, BorderLayout.CENTER);
    }

    @Override
    JComponent widget() {
      return field;
    }

    @Override
    JComponent component() {
      return row;
    }

    @Override
    void setInput(MapLayer input) {
      String length = input.hasCrs() ? "metres" : "map units";
      unit.setText(
          switch (option.type()) {
            case DISTANCE -> length;
            case AREA -> length + "²";
            case GRID_SIZE -> "map units";
            default -> "";
          });
    }

    @Override
    String text() {
      return field.getText();
    }

    @Override
    void setText(String text) {
      field.setText(text);
    }

    @Override
    String value() {
      String typed = field.getText().strip();
      if (typed.isEmpty()) {
        return option.defaultValue().orElse("");
      } else if (option.type() == Option.Type.COUNT && !typed.matches("\\d{1,9}")) {
        throw refusal("type a whole number of 0 or more, not “" + typed + "”.");
      }
      return option.type().isAmount() ? amount(typed) : typed;
    }

    private String amount(String typed) {
      if (MAYBE_THOUSANDS.matcher(typed).matches()) {
        throw refusal("“" + typed + "” reads two ways: drop the comma, or use a decimal point.");
      }
      double value =
          NUMBER.matcher(typed).matches() ? Double.parseDouble(typed.replace(',', '.')) : -1;
      if (value < 0 || Double.isInfinite(value)) {
        throw refusal("type a number of 0 or more, not “" + typed + "”.");
      }
      return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private IllegalArgumentException refusal(String advice) {
      field.selectAll();
      field.requestFocusInWindow();
      return new IllegalArgumentException(title() + ": " + advice);
    }
  }
}
