package org.exactoverlay.formats.internal.parquet;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.ListLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.MapKeyValueTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.MapLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.exactoverlay.formats.internal.JsonTree;
import org.exactoverlay.formats.internal.Values;
import org.jspecify.annotations.Nullable;

/** Gathers a record's values, with its structures, lists and maps as Java's maps and lists. */
final class Groups extends GroupConverter {
  private final Converter[] children;
  private final GroupType type;
  private final Allowance allowance;
  private final Consumer<@Nullable Object[]> sink;
  private @Nullable Object[] values = new Object[0];

  private Groups(GroupType type, Allowance allowance, Consumer<@Nullable Object[]> sink) {
    this.type = type;
    this.allowance = allowance;
    this.sink = sink;
    children = new Converter[type.getFieldCount()];
    for (int i = 0; i < children.length; i++) {
      int slot = i;
      Type field = type.getType(i);
      children[i] =
          field.isPrimitive()
              ? new Scalars(field.asPrimitiveType(), allowance, value -> put(slot, value))
              : new Groups(
                  field.asGroupType(),
                  allowance,
                  parts -> put(slot, value(field.asGroupType(), parts)));
    }
  }

  /** Makes an array of each record, with a value for each of the schema's fields. */
  static RecordMaterializer<@Nullable Object[]> records(GroupType schema, Allowance allowance) {
    Groups root = new Groups(schema, allowance, values -> {});
    return new RecordMaterializer<>() {
      @Override
      public @Nullable Object[] getCurrentRecord() {
        return root.values;
      }

      @Override
      public GroupConverter getRootConverter() {
        return root;
      }
    };
  }

  @Override
  public Converter getConverter(int field) {
    return children[field];
  }

  @Override
  public void start() {
    allowance.hold(Allowance.ROW_BYTES + 4L * children.length);
    values = new Object[children.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = type.getType(i).isRepetition(Type.Repetition.REPEATED) ? new ArrayList<>() : null;
    }
  }

  @Override
  public void end() {
    sink.accept(values);
  }

  @SuppressWarnings("unchecked") // start() put that list there.
  private void put(int slot, Object value) {
    if (type.getType(slot).isRepetition(Type.Repetition.REPEATED)) {
      ((List<Object>) Objects.requireNonNull(values[slot])).add(value);
    } else {
      values[slot] = value;
    }
  }

  /** A list or a map is stored as a group around one repeated group. */
  private static Object value(GroupType type, @Nullable Object[] parts) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (parts.length == 1
        && parts[0] instanceof List<?> items
        && type.getType(0).isRepetition(Type.Repetition.REPEATED)) {
      Type item = type.getType(0);
      if (meaning instanceof ListLogicalTypeAnnotation) {
        // Old writers repeat the element itself, under one of two names if it has a single field.
        boolean wrapped =
            !item.isPrimitive()
                && item.asGroupType().getFieldCount() == 1
                && !item.getName().equals("array")
                && !item.getName().equals(type.getName() + "_tuple");
        return wrapped ? items.stream().map(each -> member(each, 0)).toList() : items;
      } else if (meaning instanceof MapLogicalTypeAnnotation
          || meaning instanceof MapKeyValueTypeAnnotation) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (Object entry : items) {
          map.put(Values.text(Objects.requireNonNullElse(member(entry, 0), "")), member(entry, 1));
        }
        return map;
      }
    }
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (int i = 0; i < parts.length; i++) {
      members.put(type.getFieldName(i), parts[i]);
    }
    return members;
  }

  private static @Nullable Object member(Object structure, int position) {
    Iterator<?> members = JsonTree.object(structure).values().iterator();
    for (int i = 0; i < position && members.hasNext(); i++) {
      members.next();
    }
    return members.hasNext() ? members.next() : null;
  }
}
