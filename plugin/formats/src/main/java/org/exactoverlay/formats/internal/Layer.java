package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a reader makes and a writer takes. Each value is null or of its field's class.
 *
 * @param declared the type that the source declares for its geometries; null for a plain table
 * @param unread how many more rows the source has, outside the window that was read
 */
public record Layer(
    String name,
    List<Field> fields,
    Rows rows,
    @Nullable Kind declared,
    @Nullable Crs crs,
    long unread) {
  /** The most fields of a layer, which is SQLite's limit less the key and the geometry. */
  public static final int MAX_FIELDS = 1998;

  public Layer(
      String name, List<Field> fields, Rows rows, @Nullable Kind declared, @Nullable Crs crs) {
    this(name, fields, rows, declared, crs, 0);
  }

  public static void checkFieldCount(int count) throws IOException {
    if (count > MAX_FIELDS) {
      throw new IOException("it has more than " + MAX_FIELDS + " fields");
    }
  }

  public boolean spatial() {
    return declared != null;
  }

  /** The narrowest type that holds every geometry, with single ones counted as their multi type. */
  public Kind kind() {
    return Kind.ofLayer(rows.kind(), declared);
  }

  public Layer withUniqueFields(Warnings warnings) {
    List<String> names = Names.unique(fields, Integer.MAX_VALUE, warnings);
    List<Field> renamed = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      renamed.add(new Field(names.get(i), fields.get(i).type()));
    }
    return new Layer(name, renamed, rows, declared, crs, unread);
  }
}
