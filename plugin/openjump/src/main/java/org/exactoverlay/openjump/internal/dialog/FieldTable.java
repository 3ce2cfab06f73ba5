package org.exactoverlay.openjump.internal.dialog;

import java.awt.Dimension;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Set;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.TableCellRenderer;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.openjump.internal.job.Field;
import org.jspecify.annotations.Nullable;

/** A layer's fields, with a column of ticks for each of the tool's options that names some. */
final class FieldTable {
  private final Model model = new Model();
  private final JTable table;
  private final JScrollPane pane;
  private List<Field> fields = List.of();
  private List<TickColumn> columns = List.of();

  /**
   * One option's ticks.
   *
   * @param changed the fields whose tick is not as it starts
   */
  record TickColumn(Option option, boolean startsOn, Set<String> changed) {
    boolean offers(Field field) {
      return option.type() == Option.Type.FIELD || field.isNumeric();
    }

    boolean isTicked(Field field) {
      return offers(field) && changed.contains(field.name()) != startsOn;
    }
  }

  FieldTable(String name) {
    DefaultTableCellRenderer text = Widgets.plainText(new DefaultTableCellRenderer());
    table =
        new JTable(model) {
          @Override
          public TableCellRenderer getCellRenderer(int row, int column) {
            return model.isCellEditable(row, column) ? super.getCellRenderer(row, column) : text;
          }

          @Override
          public @Nullable String getToolTipText(MouseEvent event) {
            int column = columnAtPoint(event.getPoint());
            return column < 1 ? null : columns.get(column - 1).option().help();
          }
        };
    table.setName(name);
    table.setRowSelectionAllowed(false);
    table.setShowGrid(false);
    table.setFillsViewportHeight(true);
    table.setRowHeight(table.getFontMetrics(table.getFont()).getHeight() + 3);
    table.setPreferredScrollableViewportSize(new Dimension(280, 5 * table.getRowHeight()));
    table.getTableHeader().setReorderingAllowed(false);
    pane = new JScrollPane(table);
  }

  JComponent component() {
    return pane;
  }

  void show(List<Field> shown, List<TickColumn> ticks) {
    fields = ticks.isEmpty() ? List.of() : shown;
    columns = ticks;
    model.fireTableStructureChanged();
    table.getColumnModel().getColumn(0).setPreferredWidth(150);
  }

  List<TickColumn> columns() {
    return columns;
  }

  /** The first column has the fields' names. */
  private final class Model extends AbstractTableModel {
    private static final long serialVersionUID = 1L;

    @Override
    public int getRowCount() {
      return fields.size();
    }

    @Override
    public int getColumnCount() {
      return 1 + columns.size();
    }

    @Override
    public String getColumnName(int column) {
      return column == 0 ? "Field" : columns.get(column - 1).option().title();
    }

    @Override
    public Class<?> getColumnClass(int column) {
      return column == 0 ? String.class : Boolean.class;
    }

    @Override
    public boolean isCellEditable(int row, int column) {
      return column > 0 && columns.get(column - 1).offers(fields.get(row));
    }

    @Override
    public Object getValueAt(int row, int column) {
      Field field = fields.get(row);
      if (column == 0) {
        return field.name();
      }
      return isCellEditable(row, column) ? (Object) columns.get(column - 1).isTicked(field) : "";
    }

    @Override
    public void setValueAt(Object value, int row, int column) {
      TickColumn ticks = columns.get(column - 1);
      if (Boolean.TRUE.equals(value) == ticks.startsOn()) {
        ticks.changed().remove(fields.get(row).name());
      } else {
        ticks.changed().add(fields.get(row).name());
      }
      fireTableRowsUpdated(row, row);
    }
  }
}
