package org.exactoverlay.formats.internal.parquet;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ColumnPath;
import org.apache.parquet.io.ParquetDecodingException;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one column in one row group, read one at a time. The library's own reader loads the
 * whole group, and other programs write groups of a gigabyte.
 */
final class Pages implements PageReader {
  private static final int HEADER_BUFFER = 256;
  private static final ParquetMetadataConverter NAMES = new ParquetMetadataConverter();

  private final RandomAccessFile file;
  private final ColumnChunkMetaData chunk;
  private final Codecs codecs;
  private final long end;
  private long position;
  private long valuesLeft;

  private Pages(RandomAccessFile file, ColumnChunkMetaData chunk, Codecs codecs) {
    this.file = file;
    this.chunk = chunk;
    this.codecs = codecs;
    position = chunk.getStartingPos();
    end = position + chunk.getTotalSize();
    valuesLeft = chunk.getValueCount();
  }

  static PageReadStore of(RandomAccessFile file, BlockMetaData group, Codecs codecs) {
    Map<ColumnPath, ColumnChunkMetaData> chunks = new HashMap<>();
    group.getColumns().forEach(chunk -> chunks.put(chunk.getPath(), chunk));
    return new PageReadStore() {
      @Override
      public PageReader getPageReader(ColumnDescriptor column) {
        ColumnChunkMetaData chunk = chunks.get(ColumnPath.get(column.getPath()));
        return new Pages(file, Objects.requireNonNull(chunk, "a column is missing"), codecs);
      }

      @Override
      public long getRowCount() {
        return group.getRowCount();
      }
    };
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getValueCount();
  }

  /** A dictionary is the first page, if there is one. */
  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      PageHeader header = header();
      if (header.getType() != PageType.DICTIONARY_PAGE) {
        position = chunk.getStartingPos();
        return null;
      }
      DictionaryPageHeader page = header.getDictionary_page_header();
      byte[] bytes = unpacked(content(header), header.getUncompressed_page_size());
      if (page.getNum_values() > Math.max(1, 8L * bytes.length)) {
        throw new IOException("a dictionary claims " + page.getNum_values() + " values");
      }
      return new DictionaryPage(
          BytesInput.from(bytes), page.getNum_values(), NAMES.getEncoding(page.getEncoding()));
    } catch (IOException e) {
      throw new ParquetDecodingException(e.getMessage(), e);
    }
  }

  @Override
  public @Nullable DataPage readPage() {
    try {
      while (valuesLeft > 0) {
        PageHeader header = header();
        byte[] content = content(header);
        if (header.getType() == PageType.DATA_PAGE) {
          return counted(firstVersion(header, content));
        } else if (header.getType() == PageType.DATA_PAGE_V2) {
          return counted(secondVersion(header, content));
        }
      }
      return null;
    } catch (IOException e) {
      throw new ParquetDecodingException(e.getMessage(), e);
    }
  }

  private DataPage counted(DataPage page) throws IOException {
    valuesLeft -= page.getValueCount();
    if (page.getValueCount() < 0 || valuesLeft < 0) {
      throw new IOException("a page has more values than its column");
    }
    return page;
  }

  private DataPage firstVersion(PageHeader header, byte[] content) throws IOException {
    DataPageHeader page = header.getData_page_header();
    return new DataPageV1(
        BytesInput.from(unpacked(content, header.getUncompressed_page_size())),
        page.getNum_values(),
        header.getUncompressed_page_size(),
        null,
        NAMES.getEncoding(page.getRepetition_level_encoding()),
        NAMES.getEncoding(page.getDefinition_level_encoding()),
        NAMES.getEncoding(page.getEncoding()));
  }

  /** Its levels come before the values, and are never compressed. */
  private DataPage secondVersion(PageHeader header, byte[] content) throws IOException {
    DataPageHeaderV2 page = header.getData_page_header_v2();
    int repetitions = page.getRepetition_levels_byte_length();
    int levels = repetitions + page.getDefinition_levels_byte_length();
    byte[] values = Arrays.copyOfRange(content, levels, content.length);
    return DataPageV2.uncompressed(
        page.getNum_rows(),
        page.getNum_nulls(),
        page.getNum_values(),
        BytesInput.from(content, 0, repetitions),
        BytesInput.from(content, repetitions, levels - repetitions),
        NAMES.getEncoding(page.getEncoding()),
        BytesInput.from(
            page.isIs_compressed()
                ? unpacked(values, header.getUncompressed_page_size() - levels)
                : values),
        null);
  }

  private PageHeader header() throws IOException {
    if (position >= end) {
      throw new IOException("a column ends before its values do");
    }
    file.seek(position);
    // Neither stream is closed, since the file is shared.
    InputStream buffered =
        new BufferedInputStream(Channels.newInputStream(file.getChannel()), HEADER_BUFFER);
    BoundedInputStream in = BoundedInputStream.builder().setInputStream(buffered).get();
    PageHeader header = Util.readPageHeader(in);
    position += in.getCount();
    return header;
  }

  private byte[] content(PageHeader header) throws IOException {
    int size = header.getCompressed_page_size();
    if (size < 0 || size > file.length() - position) {
      throw new IOException("a page does not fit the file");
    }
    Allowance.checkPage(size);
    byte[] content = new byte[size];
    file.seek(position);
    file.readFully(content);
    position += size;
    if (header.isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(content);
      if ((int) checksum.getValue() != header.getCrc()) {
        throw new IOException("a page fails its CRC checksum");
      }
    }
    return content;
  }

  private byte[] unpacked(byte[] packed, int size) throws IOException {
    return codecs.unpacked(chunk.getCodec(), packed, size);
  }
}
