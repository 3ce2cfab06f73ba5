package org.exactoverlay.cli;

import static org.exactoverlay.cli.Programs.cli;
import static org.exactoverlay.cli.Programs.sql;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.exactoverlay.cli.Programs.Ended;
import org.exactoverlay.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Awkward files from the command line, with GDAL reading the result. */
class FilesTest {
  @TempDir Path folder;

  /** A word with @ is a file of this test, and one with # a file of the reference data. */
  private Ended run(String line) {
    return cli(
        Stream.of(line.split(" +"))
            .map(
                word ->
                    word.startsWith("#")
                        ? Prerequisites.shared("faults/files/" + word.substring(1))
                        : word.replace("@", folder + "/"))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      clip #roads.csv #park.csv                     | fgb  | ST_Length(geometry)         | 10
      clip #roads.csv #park.csv --spatial-index     | fgb  | ST_Length(geometry)         | 10
      union #mixedz.geojson #id_property.geojson    | csv  | sum(ST_Area(geom_WKT))      | 1
      union #mixedz.geojson #id_property.geojson    | shp  | sum(ST_MaxZ(geometry))      | 9
      dissolve #codes.csv --by plot                 | gpkg | group_concat(plot, ' ')     | 1.10 1.1
      dissolve #jsonfg.json                         | gpkg | ST_Area(geom)               | 5000
      clip #lonlat.csv #esri.json                   | gpkg | name                        | A
      clip #lot.gpkg #zone.csv                      | gpkg | round(ST_Area(geom), 2)     | 89.27
      clip #lot.gpkg #zone.csv --arc-tolerance 5    | gpkg | round(ST_Area(geom), 2)     | 85.36
      clip #padded.shp #zerowidth.shp               | gpkg | ST_Area(geom)               | 4
      flatten #id_property.geojson                  | gpkg | ids                         | 60
      """)
  void theResultIsRight(String line, String extension, String column, String value) {
    run(line + " -o @o." + extension).ok();
    assertEquals(
        List.of(value),
        sql(folder.resolve("o." + extension), "SELECT " + column + " AS v FROM o").stream()
            .map(row -> row.replaceFirst(",$", ""))
            .toList());
  }

  @Test
  void coordinateColumnsAreNamedForOneLayerAndParquetGoesOutAndIn() throws IOException {
    Files.writeString(folder.resolve("p.csv"), "n;nord;ost\n1;2,5;3,5\n2;20,5;3,5\n");
    run("intersection #park.csv @p.csv --x-column 2:ost --y-column 2:nord -o @p.parquet").ok();
    run("dissolve @p.parquet --by n -o @o.gpkg").ok();
    assertEquals(
        List.of("1,MULTIPOINT(3.5 2.5)"),
        sql(folder.resolve("o.gpkg"), "SELECT n, ST_AsText(geom) FROM o"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --x-column lon -o @o.gpkg                    | go together
      --x-column lon --y-column y -o @o.gpkg       | no column 'y'
      --arc-tolerance 1cm -o @o.gpkg               | plain number
      --arc-tolerance 0 -o @o.gpkg                 | above 0
      -o @o.kml                                    | not written
      """)
  void mistakesAreNamed(String options, String words) {
    Ended ended = run("dissolve #lonlat.csv " + options);
    assertNotEquals(0, ended.code());
    assertTrue(ended.err().contains(words), ended.err());
  }
}
