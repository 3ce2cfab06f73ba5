package org.exactoverlay.formats.internal.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WriteOptions;
import org.exactoverlay.formats.internal.BinaryInput;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Format;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Source;
import org.exactoverlay.formats.internal.Staging;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Workspace;

/** GeoParquet of any version, and Parquet with a geometry column. Version 1.1 is written. */
public final class GeoParquet implements Format {
  private static final int LEAST_BYTES = 12;

  @Override
  public Layer read(Path path, ReadOptions options, Workspace space, Warnings warnings)
      throws IOException {
    long size = checkEnds(path);
    Allowance allowance = new Allowance(size);
    PlainParquetConfiguration limits = new PlainParquetConfiguration();
    limits.set(
        "parquet.thrift.string.size.limit", Long.toString(Math.min(size, Integer.MAX_VALUE)));
    ParquetReadOptions settings =
        ParquetReadOptions.builder(limits).withCodecFactory(new Codecs(allowance)).build();

    try (ParquetFileReader file = ParquetFileReader.open(new LocalInputFile(path), settings);
        RandomAccessFile pages = new RandomAccessFile(path.toFile(), "r")) {
      return new GeoParquetReader(file, pages, allowance, options, space, warnings)
          .read(FileNames.stem(path));
    } catch (UncheckedIOException | CancellationException inTemporaryFile) {
      throw inTemporaryFile;
    } catch (RuntimeException | StackOverflowError e) {
      // The library believes what a file says, and fails in whatever way follows.
      throw explained(e);
    } catch (OutOfMemoryError e) {
      if (allowance.spent() > Runtime.getRuntime().maxMemory() / 32) {
        throw e;
      }
      throw new IOException(
          "a small part of it asks for all the memory that is left, so the file is probably damaged",
          e);
    }
  }

  private static long checkEnds(Path path) throws IOException {
    try (BinaryInput in = new BinaryInput(path, "it")) {
      String start = in.size() < LEAST_BYTES ? "" : US_ASCII.decode(in.at(0, 4)).toString();
      if (!start.equals("PAR1")) {
        throw new IOException(start.equals("PARE") ? "it is encrypted" : "it is not Parquet");
      } else if (!US_ASCII.decode(in.at(in.size() - 4, 4)).toString().equals(start)) {
        throw Problems.damaged("it lacks its footer");
      }
      return in.size();
    }
  }

  static IOException explained(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Allowance.Refusal) {
        return new IOException(cause.getMessage(), failure);
      }
    }
    String detail =
        Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
    return new IOException(
        "its content makes no sense (" + Problems.quote(detail) + "), so the file is damaged",
        failure);
  }

  @Override
  public void write(
      Source source, Staging staging, WriteOptions options, Workspace space, Warnings warnings)
      throws IOException {
    new GeoParquetWriter(source.gather(), warnings)
        .write(staging.file(), options.spatialIndex(), space);
  }
}
