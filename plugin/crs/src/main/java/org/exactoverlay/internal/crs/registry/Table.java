package org.exactoverlay.internal.crs.registry;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.exactoverlay.internal.crs.definition.Names;
import org.jspecify.annotations.Nullable;

/** A resource of tab-separated rows, each of which starts with a code. */
final class Table {
  /** The cells of a row. Those at the end that are empty may be missing. */
  record Row(List<String> cells) {
    String text(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    double number(int column) {
      return Double.parseDouble(text(column));
    }

    List<String> list(int column) {
      return text(column).isEmpty() ? List.of() : List.of(text(column).split("\\|", -1));
    }

    String code() {
      return text(0);
    }
  }

  private final String resource;
  private final int[] nameColumns;
  private @Nullable String text;
  private @Nullable List<Row> rows;
  private @Nullable Map<String, List<Row>> byName;

  Table(String resource, int... nameColumns) {
    this.resource = resource;
    this.nameColumns = nameColumns;
  }

  /** A search of the text, which takes far less time than splitting it. */
  synchronized @Nullable Row find(String code) {
    String all = text();
    int start = all.indexOf("\n" + code + "\t") + 1;
    return start == 0 ? null : row(all.substring(start, all.indexOf('\n', start)));
  }

  Row get(String code) {
    return Objects.requireNonNull(find(code), code);
  }

  /** EPSG's before Esri's, and those in use before the deprecated ones. */
  synchronized List<Row> rows() {
    if (rows == null) {
      rows = text().lines().skip(1).map(Table::row).toList();
    }
    return rows;
  }

  synchronized List<Row> named(String name) {
    if (byName == null) {
      byName = new HashMap<>();
      for (Row row : rows()) {
        for (int column : nameColumns) {
          for (String each : row.list(column)) {
            List<Row> same = byName.computeIfAbsent(Names.key(each), key -> new ArrayList<>(1));
            if (!same.contains(row)) {
              same.add(row);
            }
          }
        }
      }
    }
    return byName.getOrDefault(Names.key(name), List.of());
  }

  private static Row row(String line) {
    return new Row(List.of(line.split("\t", -1)));
  }

  private String text() {
    if (text == null) {
      try (InputStream in = Objects.requireNonNull(Table.class.getResourceAsStream(resource))) {
        text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return text;
  }
}
