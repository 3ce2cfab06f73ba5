package org.exactoverlay.formats.internal.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.JsonTree;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Names;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Sorter;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.internal.pipeline.table.GeometryStatistics;
import org.exactoverlay.internal.pipeline.table.HilbertCurve;
import org.exactoverlay.internal.pipeline.table.ValueCodec;
import org.exactoverlay.internal.pipeline.table.WkbScanner;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Writes the fields, the geometry as WKB, and its bounding box, by which readers skip row groups.
 */
final class GeoParquetWriter extends WriteSupport<GeoParquetWriter.Encoded> {
  private static final int ROWS_PER_GROUP = 50_000;

  /** A group is held in memory until it is whole. */
  private static final long GROUP_BYTES = 8 << 20;

  private static final int PAGE_BYTES = 1 << 18;

  private static final List<String> SIDES = List.of("xmin", "ymin", "xmax", "ymax");

  /** A row whose geometry is a scanner's current one. */
  record Encoded(WkbScanner geometry, @Nullable Object[] values) {}

  private final Layer layer;
  private final Warnings warnings;
  private final Kind kind;
  private final GeometryStatistics shapes;
  private final String geometryName;
  private final String boxName;
  private final List<StoredField> fields = new ArrayList<>();
  private final Set<String> geometryTypes = new TreeSet<>();
  private final @Nullable Object crs;
  private final WkbScanner scanner = new WkbScanner();
  private @Nullable RecordConsumer consumer;

  GeoParquetWriter(Layer layer, Warnings warnings) throws IOException {
    this.layer = layer;
    this.warnings = warnings;
    kind = layer.kind();
    shapes = layer.rows().shapes();
    geometryName = Names.beside(layer.fields(), "geometry");
    boxName = Names.beside(layer.fields(), "bbox");
    for (int i = 0; i < layer.fields().size(); i++) {
      fields.add(StoredField.of(layer, i, warnings));
    }
    Crs system = layer.crs();
    crs = system == null || isDefault(system) ? null : JsonTree.parse(system.projJson());
  }

  private static boolean isDefault(@Nullable Crs crs) {
    return crs != null && crs.isWgs84();
  }

  /** Sorted by place, each row group covers a small area. */
  void write(Path path, boolean sorted, Workspace space) throws IOException {
    Builder builder = new Builder(path, this);
    // No two rows have the same box, and a dictionary would find that out anew in each group.
    SIDES.forEach(side -> builder.withDictionaryEncoding(boxName + "." + side, false));
    try (ParquetWriter<Encoded> out =
        builder
            .withConf(new PlainParquetConfiguration())
            .withCodecFactory(new Codecs(new Allowance(0)))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupRowCountLimit(ROWS_PER_GROUP)
            .withRowGroupSize(GROUP_BYTES)
            .withPageSize(PAGE_BYTES)
            .withDictionaryPageSize(PAGE_BYTES)
            .withMinRowCountForPageSizeCheck(1)
            .withDictionaryEncoding(geometryName, false)
            .withStatisticsEnabled(geometryName, false)
            .build()) {
      if (sorted) {
        writeByPlace(out, space);
      } else {
        for (int row = 0; row < layer.rows().size(); row++) {
          write(encoded(row), out, space);
        }
      }
    } catch (UncheckedIOException | CancellationException inTemporaryFile) {
      throw inTemporaryFile;
    } catch (RuntimeException e) {
      // The library wraps a full disk in its own exceptions.
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getMessage(), e);
    }
  }

  private Encoded encoded(int row) {
    return new Encoded(layer.rows().scan(row, kind, scanner), layer.rows().fields(row));
  }

  private void writeByPlace(ParquetWriter<Encoded> out, Workspace space) throws IOException {
    HilbertCurve curve = shapes.curve();
    ValueCodec codec = new ValueCodec();
    try (Sorter sorted = new Sorter(space, space.memory())) {
      for (int number = 0; number < layer.rows().size(); number++) {
        Problems.checkInterrupt();
        Encoded row = encoded(number);
        ByteSink record = sorted.add(curve.place(row.geometry.box()));
        for (Object value : row.values) {
          codec.write(value, record);
        }
        row.geometry.copyTo(record);
      }
      sorted.forEach(
          (place, record) -> {
            @Nullable Object[] values = new Object[fields.size()];
            Arrays.setAll(values, field -> codec.read(record));
            write(
                new Encoded(scanner.scan(record, record.position(), record.limit()), values),
                out,
                space);
          });
    }
  }

  private static void write(Encoded row, ParquetWriter<Encoded> out, Workspace space)
      throws IOException {
    Problems.checkInterrupt();
    out.write(row);
    space.step();
  }

  @Override
  public WriteContext init(ParquetConfiguration configuration) {
    List<Type> columns = new ArrayList<>(fields.stream().map(StoredField::type).toList());
    if (layer.spatial()) {
      columns.add(Types.optional(PrimitiveTypeName.BINARY).named(geometryName));
      Type[] sides =
          SIDES.stream().map(Types.required(PrimitiveTypeName.DOUBLE)::named).toArray(Type[]::new);
      columns.add(Types.optionalGroup().addFields(sides).named(boxName));
    }
    return new WriteContext(new MessageType("schema", columns), Map.of());
  }

  @Override
  @SuppressWarnings("deprecation") // It is abstract as well.
  public WriteContext init(Configuration configuration) {
    return init(new PlainParquetConfiguration());
  }

  @Override
  public void prepareForWrite(RecordConsumer next) {
    consumer = next;
  }

  @Override
  public void write(Encoded row) {
    RecordConsumer out = Objects.requireNonNull(consumer);
    out.startMessage();
    for (int i = 0; i < fields.size(); i++) {
      Object value = row.values()[i];
      if (value != null) {
        out.startField(fields.get(i).type().getName(), i);
        fields.get(i).adder().accept(out, value);
        out.endField(fields.get(i).type().getName(), i);
      }
    }
    if (row.geometry.type() != 0) {
      out.startField(geometryName, fields.size());
      out.addBinary(wkb(row.geometry));
      out.endField(geometryName, fields.size());
      box(row.geometry.box(), out);
    }
    out.endMessage();
  }

  private Binary wkb(WkbScanner geometry) {
    boolean hasZ = geometry.axes().hasZ();
    if (geometry.axes().hasM()) {
      warnings.add("M values are left out, because GeoParquet 1.1 has none. A .gpkg keeps them.");
      geometry.scan(geometry.decode(), Axes.of(hasZ, false));
    }
    String type = Kind.coded(geometry.type()).title();
    geometryTypes.add(hasZ ? type + " Z" : type);
    byte[] bytes = new byte[geometry.length()];
    geometry.copyTo(ByteBuffer.wrap(bytes));
    return Binary.fromConstantByteArray(bytes);
  }

  private void box(Envelope box, RecordConsumer out) {
    if (box.isNull()) {
      return;
    }
    double[] sides = {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()};
    out.startField(boxName, fields.size() + 1);
    out.startGroup();
    for (int i = 0; i < sides.length; i++) {
      out.startField(SIDES.get(i), i);
      out.addDouble(sides[i]);
      out.endField(SIDES.get(i), i);
    }
    out.endGroup();
    out.endField(boxName, fields.size() + 1);
  }

  @Override
  public FinalizedWriteContext finalizeWrite() {
    try {
      return new FinalizedWriteContext(
          layer.spatial() ? Map.of("geo", JsonTree.text(metadata())) : Map.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** In sorted maps, so that the same layer gives the same file. */
  private Map<String, Object> metadata() {
    Map<String, Object> paths = new TreeMap<>();
    SIDES.forEach(side -> paths.put(side, List.of(boxName, side)));
    Map<String, @Nullable Object> column = new TreeMap<>();
    column.put("encoding", "WKB");
    column.put("geometry_types", List.copyOf(geometryTypes));
    column.put("covering", Map.of("bbox", paths));
    if (!isDefault(layer.crs())) {
      column.put("crs", crs);
    }
    Envelope box = shapes.extent();
    if (!box.isNull() && Double.isFinite(box.getArea())) {
      column.put("bbox", List.of(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()));
    }
    return new TreeMap<>(
        Map.of(
            "version",
            "1.1.0",
            "primary_column",
            geometryName,
            "columns",
            Map.of(geometryName, column)));
  }

  private static final class Builder extends ParquetWriter.Builder<Encoded, Builder> {
    private final WriteSupport<Encoded> support;

    Builder(Path path, WriteSupport<Encoded> support) {
      super(new LocalOutputFile(path));
      this.support = support;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    protected WriteSupport<Encoded> getWriteSupport(ParquetConfiguration configuration) {
      return support;
    }

    @Override
    @SuppressWarnings("deprecation") // It is abstract as well.
    protected WriteSupport<Encoded> getWriteSupport(Configuration configuration) {
      return support;
    }
  }
}
