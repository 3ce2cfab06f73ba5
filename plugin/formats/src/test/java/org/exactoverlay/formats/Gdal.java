package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.bits;
import static org.exactoverlay.formats.Fixtures.features;
import static org.exactoverlay.formats.Fixtures.names;
import static org.exactoverlay.formats.Fixtures.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Prerequisites;
import org.geotools.api.feature.simple.SimpleFeature;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;
import org.locationtech.jts.io.ParseException;

/** GDAL as an oracle. */
final class Gdal {
  static final String PYTHON = "/usr/bin/python3";

  record Seen(String id, String wkb, List<String> values) {}

  record View(List<String> names, List<String> types, boolean sameCrs, List<Seen> rows) {}

  private Gdal() {}

  static void require() throws Exception {
    Prerequisites.program("ogr2ogr");
    Prerequisites.require(
        Files.exists(Path.of(PYTHON))
            && new ProcessBuilder(PYTHON, "-c", "import osgeo").start().waitFor() == 0,
        "python3-gdal");
  }

  static View view(Path file, String crs) throws Exception {
    return views(crs, List.of(file)).get(0);
  }

  static List<View> views(String crs, List<Path> files) throws Exception {
    Path script = Prerequisites.root().resolve("plugin/formats/src/test/python/gdal_view.py");
    Object[] command = Stream.concat(Stream.of(PYTHON, script, crs), files.stream()).toArray();
    return List.of(new com.google.gson.Gson().fromJson(run(command), View[].class));
  }

  static Geometry geometry(Seen row) throws ParseException {
    GeometryFactory measured = new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY);
    return row.wkb == null
        ? null
        : new org.locationtech.jts.io.WKBReader(measured).read(HexFormat.of().parseHex(row.wkb));
  }

  static void assertSame(LayerFile ours, View theirs, boolean ids) throws ParseException {
    assertTrue(theirs.sameCrs);
    assertEquals(theirs.names, names(ours));
    assertEquals(theirs.rows.size(), features(ours).size());
    for (int i = 0; i < theirs.rows.size(); i++) {
      SimpleFeature feature = features(ours).get(i);
      Seen seen = theirs.rows.get(i);
      assertEquals(bits(geometry(seen)), bits((Geometry) feature.getDefaultGeometry()));
      if (ids) {
        assertEquals(ours.name() + "." + seen.id, feature.getID());
      }
      for (int k = 0; k < theirs.names.size(); k++) {
        Object value = feature.getAttribute(theirs.names.get(k));
        Object plain =
            value instanceof Timestamp at
                ? java.sql.Date.valueOf(at.toInstant().toString().replace("T00:00:00Z", ""))
                : value;
        assertEquals(value(theirs.types.get(k), seen.values.get(k)), plain, theirs.names.get(k));
      }
    }
  }

  /** FlatGeobuf has no type for a day, so GDAL sees its midnight. */
  private static Object value(String type, String text) {
    return text == null
        ? null
        : switch (type) {
          case "Integer" -> (Object) Integer.valueOf(text);
          case "Integer64" -> (Object) Long.valueOf(text);
          case "Real" -> (Object) Double.valueOf(text);
          case "Date", "DateTime" ->
              java.sql.Date.valueOf(text.replace(" 00:00:00", "").replace('/', '-'));
          default -> text;
        };
  }
}
