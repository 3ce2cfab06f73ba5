package org.exactoverlay.formats.internal.parquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.Columns;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.JsonTree;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Row;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.Window;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Reads a row group at a time, and only those that can meet the window. */
final class GeoParquetReader {
  private final ParquetFileReader file;
  private final Allowance allowance;
  private final Warnings warnings;
  private final @Nullable GeometryColumn geometry;
  private final @Nullable Window window;
  private final @Nullable Crs crs;
  private final Kind declared;
  private final Arcs arcs;

  /** The geometry, if there is one, and then the fields. */
  private final MessageType wanted;

  private final List<Field> fields = new ArrayList<>();

  GeoParquetReader(
      ParquetFileReader file, Allowance allowance, ReadOptions options, Warnings warnings)
      throws IOException {
    this.file = file;
    this.allowance = allowance;
    this.warnings = warnings;
    MessageType schema = file.getFileMetaData().getSchema();
    Layer.checkFieldCount(schema.getColumns().size() - 1);
    for (String[] path : schema.getPaths()) {
      if (path.length > Problems.MAX_DEPTH) {
        throw new IOException("a column is nested more than " + Problems.MAX_DEPTH + " deep");
      }
    }
    geometry =
        GeometryColumn.find(
            schema, file.getFileMetaData().getKeyValueMetaData(), options.geometryColumn());
    declared = geometry == null ? Kind.ANY : geometry.declared();
    Crs system = geometry == null ? null : geometry.crs();
    crs = system;
    window = geometry == null ? null : Window.of(options, system);
    arcs = new Arcs(options, () -> system, allowance.fileSize(), warnings);
    List<Type> columns = new ArrayList<>();
    for (Type column : schema.getFields()) {
      if (geometry != null && column.getName().equals(geometry.name())) {
        columns.add(0, column);
      } else if (geometry == null || !column.getName().equals(geometry.boxColumn())) {
        columns.add(column);
        boolean plain = column.isPrimitive() && !column.isRepetition(Type.Repetition.REPEATED);
        fields.add(
            new Field(
                column.getName(),
                plain ? Scalars.fieldType(column.asPrimitiveType()) : FieldType.TEXT));
      }
    }
    wanted = new MessageType(schema.getName(), columns);
  }

  Layer read(String name) throws IOException {
    file.setRequestedSchema(wanted);
    List<Row> rows = new ArrayList<>();
    if (readGroups(true, rows) && window != null && !window.isSettled(declared)) {
      rows.clear();
      allowance.renew();
      readGroups(false, rows);
    }
    List<Field> settled = Columns.settle(rows, fields, warnings);
    if (geometry == null) {
      warnings.add(
          "it names no geometry column, so it is read as a plain table. --geometry-column names one that holds WKB.");
      return new Layer(name, settled, rows, null, null);
    } else if (!geometry.hasStraightEdges()) {
      warnings.add("its edges follow the globe, and are read as straight in its coordinates");
    }
    return new Layer(name, settled, rows, declared, crs, file.getRecordCount() - rows.size());
  }

  /** Returns whether any group was skipped. */
  private boolean readGroups(boolean skip, List<Row> rows) throws IOException {
    boolean skipped = false;
    long first = 0;
    for (int i = 0; i < file.getRowGroups().size(); i++) {
      BlockMetaData group = file.getRowGroups().get(i);
      checkPlace(group);
      if (skip && window != null && geometry != null && !geometry.mayMeet(group, window)) {
        skipped = true;
      } else if (group.getRowCount() > 0) {
        try (PageReadStore pages = file.readRowGroup(i)) {
          readGroup(pages, first, rows);
        }
      }
      first += group.getRowCount();
    }
    return skipped;
  }

  /** The library takes memory for a chunk before it reads it. */
  private void checkPlace(BlockMetaData group) throws IOException {
    long left = allowance.fileSize();
    for (ColumnChunkMetaData chunk : group.getColumns()) {
      left -= chunk.getTotalSize();
      if (group.getRowCount() < 0
          || chunk.getValueCount() < group.getRowCount()
          || chunk.getTotalSize() < 0
          || left < 0
          || chunk.getStartingPos() > allowance.fileSize() - chunk.getTotalSize()) {
        throw Problems.damaged("a row group does not fit it");
      }
    }
  }

  private void readGroup(PageReadStore pages, long first, List<Row> rows) throws IOException {
    RecordReader<@Nullable Object[]> records =
        new ColumnIOFactory(file.getFileMetaData().getCreatedBy())
            .getColumnIO(wanted)
            .getRecordReader(pages, Groups.records(wanted, allowance));
    for (long number = first; number < first + pages.getRowCount(); number++) {
      Problems.checkInterrupt();
      @Nullable Object[] record = records.read();
      Geometry shape;
      try {
        shape = geometry == null ? null : geometry.decode(record[0], arcs);
      } catch (IOException e) {
        throw Problems.inFeature(number, e);
      }
      if (window == null || window.keeps(shape, declared)) {
        @Nullable Object[] values =
            Arrays.copyOfRange(record, record.length - fields.size(), record.length);
        for (int i = 0; i < values.length; i++) {
          Object flat = JsonTree.flat(values[i]);
          allowance.spend(
              flat instanceof String json && !(values[i] instanceof String) ? json.length() : 0);
          values[i] = flat;
        }
        rows.add(new Row(Long.toString(number), shape, values));
      }
    }
  }
}
