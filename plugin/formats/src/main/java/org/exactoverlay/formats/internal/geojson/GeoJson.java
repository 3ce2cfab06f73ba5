package org.exactoverlay.formats.internal.geojson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WriteOptions;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Format;
import org.exactoverlay.formats.internal.JsonTree;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Paging;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Source;
import org.exactoverlay.formats.internal.Staging;
import org.exactoverlay.formats.internal.TextFiles;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.gdal.Converted;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * GeoJSON, or its sequence form with a feature to a line. Either is read under either name, as are
 * the other formats that go by .json.
 */
public final class GeoJson implements Format {
  static final String ONE_PAGE = Paging.onePage("exceededTransferLimit");

  private final boolean sequence;

  public GeoJson(boolean sequence) {
    this.sequence = sequence;
  }

  @Override
  public Layer read(Path path, ReadOptions options, Workspace space, Warnings warnings)
      throws IOException {
    Charset charset = TextFiles.charset(path, options.encoding(), warnings);
    try {
      Dialect dialect;
      try (JsonParser parser = parser(path, charset)) {
        dialect = Dialect.of(parser);
      }
      if (dialect == Dialect.TOPO_JSON) {
        return Converted.TOPO_JSON.read(path, options, space, warnings);
      }
      try (JsonParser parser = parser(path, charset)) {
        if (dialect == Dialect.GEO_JSON) {
          return new GeoJsonReader(parser, options, Files.size(path), space, warnings)
              .read(FileNames.stem(path));
        }
        EsriJsonReader reader = new EsriJsonReader(options, Files.size(path), space, warnings);
        reader.readHeader(parser);
        try (JsonParser again = parser(path, charset)) {
          return reader.readFeatures(again, FileNames.stem(path));
        }
      }
    } catch (StreamConstraintsException e) {
      throw new IOException(
          "it is nested more than " + JsonTree.MAX_NESTING + " deep, or has an absurdly long value",
          e);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String detail = String.valueOf(e.getOriginalMessage());
      throw new IOException(
          (detail.contains("end-of-input")
                  ? "the file is cut short"
                  : "it is not valid JSON (" + detail + ")")
              + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr()),
          e);
    }
  }

  private static JsonParser parser(Path path, Charset charset) throws IOException {
    return JsonTree.JSON.createParser(TextFiles.open(path, charset));
  }

  /** The one CRS of a file that may name it in many places. */
  static @Nullable Crs oneCrs(@Nullable Crs earlier, @Nullable Crs stated) throws IOException {
    if (earlier != null && stated != null && !earlier.key().equals(stated.key())) {
      throw twoCrss(earlier.toString(), stated.toString());
    }
    return stated == null ? earlier : stated;
  }

  static IOException twoCrss(String one, String other) {
    return new IOException(
        "it names two CRSs, " + Problems.quote(one) + " and " + Problems.quote(other));
  }

  @Override
  public void write(
      Source source, Staging staging, WriteOptions options, Workspace space, Warnings warnings)
      throws IOException {
    try (JsonGenerator out = JsonTree.JSON.createGenerator(Files.newOutputStream(staging.file()))) {
      GeoJsonWriter writer = new GeoJsonWriter(out, source.gather(), space, warnings);
      if (sequence) {
        writer.sequence(FileNames.extension(staging.target()).equals("geojsons"));
      } else {
        writer.collection();
      }
    }
  }
}
