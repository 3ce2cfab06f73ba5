package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.crs;
import static org.exactoverlay.formats.Fixtures.features;
import static org.exactoverlay.formats.Fixtures.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.exactoverlay.testkit.Prerequisites;
import org.geotools.api.feature.Property;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTWriter;

/** Earlier releases wrote these files, and listed in {@code as-read.txt} what they read back. */
class EarlierVersionTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "areas.shp",
        "zipped.zip",
        "areas.gpkg",
        "areas.fgb",
        "areas.geojson",
        "areas.geojsonl",
        "text.csv",
        "lines.fgb",
        "lines.csv",
        "table.csv",
        "areas.parquet",
        "sorted.parquet",
        "indexed.fgb"
      })
  void itsFilesReadTheSame(String name) throws IOException {
    Path folder = Prerequisites.root().resolve("plugin/formats/src/test/resources/version-0.1.0");
    LayerFile file = read(folder.resolve(name));
    List<String> rows = new ArrayList<>();
    for (SimpleFeature feature : features(file)) {
      StringJoiner row = new StringJoiner(" | ").add(name).add(crs(file)).add(feature.getID());
      for (Property field : feature.getProperties()) {
        Object value =
            field.getValue() instanceof Timestamp time ? time.toInstant() : field.getValue();
        Object text = value instanceof Geometry geometry ? new WKTWriter(4).write(geometry) : value;
        row.add(field.getName() + " " + field.getType().getBinding().getSimpleName() + " " + text);
      }
      rows.add(row.toString());
    }
    assertFalse(rows.isEmpty());
    assertEquals(
        Files.readAllLines(folder.resolve("as-read.txt")).stream()
            .filter(row -> row.startsWith(name + " "))
            .toList(),
        rows);
  }
}
