package org.exactoverlay.formats.internal.parquet;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.JsonTree;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Rows;
import org.exactoverlay.formats.internal.UnreadValues;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.Window;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.ValueColumns;
import org.exactoverlay.internal.pipeline.table.WkbScanner;
import org.jspecify.annotations.Nullable;

/** Reads the row groups that can meet the window. */
final class GeoParquetReader {
  private final ParquetFileReader file;
  private final RandomAccessFile pages;
  private final Allowance allowance;
  private final Workspace space;
  private final Warnings warnings;
  private final @Nullable GeometryColumn geometry;
  private final @Nullable Window window;
  private final @Nullable Crs crs;
  private final Kind declared;
  private final Arcs arcs;

  /** The geometry, if there is one, and then the fields. */
  private final MessageType wanted;

  private final List<Field> fields = new ArrayList<>();

  /** The fields whose type may depend on their values. */
  private final List<Integer> doubtful = new ArrayList<>();

  private final UnreadValues unread;
  private final WkbScanner shape = new WkbScanner();

  private interface RecordVisitor {
    void visit(long number, @Nullable Object[] record) throws IOException;
  }

  GeoParquetReader(
      ParquetFileReader file,
      RandomAccessFile pages,
      Allowance allowance,
      ReadOptions options,
      Workspace space,
      Warnings warnings)
      throws IOException {
    this.file = file;
    this.pages = pages;
    this.space = space;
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
    arcs = new Arcs(options, () -> system, allowance.fileSize(), space, warnings);
    List<Type> columns = new ArrayList<>();
    for (Type column : schema.getFields()) {
      if (geometry != null && column.getName().equals(geometry.name())) {
        columns.add(0, column);
      } else if (geometry == null || !column.getName().equals(geometry.boxColumn())) {
        columns.add(column);
        if (Misfits.arePossible(column)) {
          doubtful.add(fields.size());
        }
        boolean plain = column.isPrimitive() && !column.isRepetition(Type.Repetition.REPEATED);
        fields.add(
            new Field(
                column.getName(),
                plain ? Scalars.fieldType(column.asPrimitiveType()) : FieldType.TEXT));
      }
    }
    wanted = new MessageType(schema.getName(), columns);
    unread = new UnreadValues(fields);
  }

  Layer read(String name) throws IOException {
    Rows rows = new Rows(space);
    if (readGroups(true, rows) && window != null && !window.isSettled(declared)) {
      rows.close();
      rows = new Rows(space);
      space.startOver();
      allowance.renew();
      readGroups(false, rows);
    }
    List<Field> settled = unread.settle(rows, warnings);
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
  private boolean readGroups(boolean skip, Rows rows) throws IOException {
    boolean skipped = false;
    long first = 0;
    for (BlockMetaData group : file.getRowGroups()) {
      checkPlace(group);
      if (skip && window != null && geometry != null && !geometry.mayMeet(group, window)) {
        skipped = true;
        noteMisfits(group, first);
      } else {
        readGroup(group, wanted, first, (number, record) -> add(number, record, rows));
      }
      first += group.getRowCount();
    }
    return skipped;
  }

  /** Reads only those columns of a skipped group that could widen their field. */
  private void noteMisfits(BlockMetaData group, long first) throws IOException {
    for (int field : doubtful) {
      Type column = wanted.getType(field + 1);
      if (Misfits.arePossible(column, group)) {
        MessageType alone = new MessageType(wanted.getName(), column);
        readGroup(group, alone, first, (number, record) -> unread.note(field, record[0]));
      }
    }
  }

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

  private void readGroup(
      BlockMetaData group, MessageType columns, long first, RecordVisitor visitor)
      throws IOException {
    if (group.getRowCount() == 0) {
      return;
    }
    long number = first;
    try {
      PageReadStore store = Pages.of(pages, group, new Codecs(allowance));
      RecordReader<@Nullable Object[]> records =
          new ColumnIOFactory(file.getFileMetaData().getCreatedBy())
              .getColumnIO(columns)
              .getRecordReader(store, Groups.records(columns, allowance));
      for (; number < first + group.getRowCount(); number++) {
        Problems.checkInterrupt();
        allowance.nextRow();
        visitor.visit(number, records.read());
      }
    } catch (IOException e) {
      throw Problems.inFeature(number, e);
    } catch (Allowance.Refusal | ParquetDecodingException e) {
      // The library reads a value ahead.
      throw Problems.inFeature(number + " or the next", GeoParquet.explained(e));
    }
  }

  /** Adds the record, unless it lies outside the window. */
  private void add(long number, @Nullable Object[] record, Rows rows) throws IOException {
    space.step();
    if (geometry != null) {
      geometry.scan(record[0], arcs, shape);
    }
    if (window == null || window.keeps(shape, declared)) {
      ValueColumns values = rows.begin(number, shape, fields.size());
      for (int i = record.length - fields.size(); i < record.length; i++) {
        Object flat = JsonTree.flat(record[i]);
        allowance.spend(
            flat instanceof String json && !(record[i] instanceof String) ? json.length() : 0);
        values.add(flat);
      }
      values.endRow();
    } else {
      for (int field : doubtful) {
        unread.note(field, record[field + 1]);
      }
    }
  }
}
