package org.exactoverlay.formats.internal.csv;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.input.ProxyReader;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.TextFiles;
import org.exactoverlay.formats.internal.storage.FeatureSize;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV file. The parser would buffer a row of any length, so it gets only so much. */
final class Records implements Closeable {
  /** Text is copied more often than binary on its way to a geometry. */
  private static final int BYTES_PER_CHAR = 2;

  /** A quote that is out of place. */
  static final class Malformed extends IOException {
    private static final long serialVersionUID = 1;

    Malformed(IOException cause) {
      super(
          "a quote is stray or never closed, or the file is cut short: " + cause.getMessage(),
          cause);
    }
  }

  private final FeatureSize size = new FeatureSize();
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;

  Records(Path path, Charset charset, char delimiter) throws IOException {
    Reader metered =
        new ProxyReader(TextFiles.open(path, charset)) {
          @Override
          protected void afterRead(int chars) throws IOException {
            size.add((long) BYTES_PER_CHAR * chars);
          }
        };
    CSVFormat format =
        CSVFormat.DEFAULT.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    parser = format.parse(metered);
    records = parser.iterator();
  }

  /** The next row that is part of the table, or null at the end. */
  @Nullable CSVRecord next() throws IOException {
    while (true) {
      Problems.checkInterrupt();
      long line = line() + 1;
      size.reset();
      try {
        CSVRecord record = records.hasNext() ? records.next() : null;
        if (record == null || counts(record)) {
          return record;
        }
      } catch (UncheckedIOException e) {
        IOException cause = Objects.requireNonNull(e.getCause());
        throw cause instanceof FeatureSize.Exceeded
            ? new FeatureSize.Exceeded("a quote is never closed, or the row at line " + line)
            : new Malformed(cause);
      }
    }
  }

  /** Blank rows, and Excel's "sep=;" line, are not part of the table. */
  private static boolean counts(CSVRecord record) {
    return !record.stream().allMatch(String::isBlank)
        && !(record.getRecordNumber() == 1 && record.get(0).matches("sep=.?"))
        && !record.get(0).equals("\u001A");
  }

  /** Where the last row ended. */
  long line() {
    return parser.getCurrentLineNumber();
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
