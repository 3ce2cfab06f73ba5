package org.exactoverlay.formats.internal.parquet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.exactoverlay.formats.LayerFiles;
import org.exactoverlay.formats.ReadOptions;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PagesTest {
  private static final int ROWS = 5000;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(WriterVersion.class)
  void manyPagesOfEitherVersionAreReadAndChecked(WriterVersion version) throws IOException {
    Path path = folder.resolve("a.parquet");
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required int64 n; optional binary use (STRING); repeated int32 list; }");
    List<List<Object>> expected = new ArrayList<>();
    try (ParquetWriter<Group> out =
        ExampleParquetWriter.builder(new LocalOutputFile(path))
            .withConf(new PlainParquetConfiguration())
            .withType(schema)
            .withWriterVersion(version)
            .withCodecFactory(new Codecs(new Allowance(0)))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withPageRowCountLimit(300)
            .build()) {
      for (int i = 0; i < ROWS; i++) {
        String use = i % 3 == 0 ? null : "use " + i % 5;
        Group row =
            new SimpleGroup(schema).append("n", 7L * i * i).append("list", i).append("list", -1);
        out.write(use == null ? row : row.append("use", use));
        expected.add(Arrays.asList(7L * i * i, use, "[" + i + ",-1]"));
      }
    }
    SimpleFeature[] read =
        LayerFiles.read(path, ReadOptions.defaults())
            .featuresWithoutCrs()
            .toArray(new SimpleFeature[0]);
    assertEquals(expected, Stream.of(read).map(SimpleFeature::getAttributes).toList());

    byte[] bytes = Files.readAllBytes(path);
    bytes[200] ^= 1;
    Files.write(path, bytes);
    String message =
        assertThrows(IOException.class, () -> LayerFiles.read(path, ReadOptions.defaults()))
            .getMessage();
    assertTrue(message.contains("checksum"), message);
  }
}
