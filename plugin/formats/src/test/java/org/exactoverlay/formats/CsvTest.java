package org.exactoverlay.formats;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.exactoverlay.formats.Fixtures.assertRefused;
import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.awkward;
import static org.exactoverlay.formats.Fixtures.column;
import static org.exactoverlay.formats.Fixtures.layer;
import static org.exactoverlay.formats.Fixtures.names;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.row;
import static org.exactoverlay.formats.Fixtures.sample;
import static org.exactoverlay.formats.Fixtures.texts;
import static org.exactoverlay.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
  @TempDir Path folder;

  private Path csv(String text) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,area,WKT\nDoña,1234.5,\"LINESTRING (1 2,3.5 4)\"\n",
        "\uFEFFname;area;geometry\r\nDoña;1234,5;LINESTRING (1 2,3.5 4)\r\n;;\r\n",
        "Parcels, 2024\n\nname;area;outline\nDoña;1.234,5;linestring(1 2,3.5 4)",
        "Parcels,,,\n,,,\nname,area,WKT,\nDoña,\"1,234.5\",\"LINESTRING (1 2,3.5 4)\",\n",
        "sep=;\nname;area;WKT\nDoña;1 234,5;SRID=4326;LINESTRING (1 2,3.5 4)\n",
        "name\tarea\tWKT\rDoña\t1234.5\tLINESTRING (1 2,3.5 4)\r",
        " name , area , WKT\nDoña , 1234.5 , \"LINESTRING (1 2,3.5 4)\"\n",
        "name|area|geom\nDoña|1.2345e3|0102000020E610000002000000000000000000F03F00000000000000400000000000000C400000000000001040\n"
      })
  void everyDialectGivesTheSameRow(String text) throws IOException {
    for (Charset charset : List.of(UTF_8, UTF_16LE)) {
      String quoted =
          text.replace("SRID=4326;LINESTRING (1 2,3.5 4)", "\"SRID=4326;LINESTRING (1 2,3.5 4)\"");
      LayerFile file = read(Files.writeString(folder.resolve("a.CSV"), quoted, charset));
      assertEquals(List.of("name", "area"), names(file));
      assertEquals(List.of("Doña"), column(file, "name"));
      assertEquals(List.of(1234.5), column(file, "area"));
      assertEquals(List.of("LINESTRING (1 2, 3.5 4)"), texts(file));
      assertEquals(text.contains("SRID") || text.contains("E610"), file.crs().isPresent());
    }
  }

  @Test
  void codesStayTextAndMissingNumbersAreNull() throws IOException {
    LayerFile file =
        read(
            csv(
                "WKT,fips,n,country,id\nPOINT (1 2),01001,NA,NA,123456789012345678901\n,51760,4,US,1\n"));
    assertEquals(List.of("01001", "51760"), column(file, "fips"));
    assertEquals(Arrays.asList(null, 4), column(file, "n"));
    assertEquals(List.of("NA", "US"), column(file, "country"));
    assertEquals(List.of("123456789012345678901", "1"), column(file, "id"));
    assertEquals(Arrays.asList("POINT (1 2)", null), texts(file));
  }

  @Test
  void codesThatLookLikeNumbersComeBackAsTheyWere() throws IOException {
    LayerFile file = read(awkward("codes.csv"));
    for (LayerFile each : List.of(file, read(write(file.features(), folder.resolve("a.csv"))))) {
      assertEquals(List.of("101.10", "101.1"), column(each, "tract"));
      assertEquals(List.of("12E3", "14E2"), column(each, "parcel"));
      assertEquals(List.of("1.10", "1.1"), column(each, "plot"));
      assertEquals(List.of("+4412345", "+4412346"), column(each, "phone"));
      assertEquals("12345678901234567890124", column(each, "big").get(1));
      assertEquals(List.of("1,2", "3,14"), column(each, "list"));
    }
    assertSays(file.warnings(), "'1.10' and '1.1'", "'12E3'", "'+4412345'", "'1,2'", ".csvt");
  }

  @ParameterizedTest
  @CsvSource({
    "1.5, 2, Double, false",
    "2.0, 0.30000000000000004, Double, false",
    "1e-05, 1.0E10, Double, false",
    "-3, 4000000000, Long, false",
    "101.10, 102.25, Double, true",
    "2, 2.0, Double, true",
    "+3, -4, Integer, true",
    "552 100 554, 1, Integer, true",
    "0.1234567890123456789, 1, Double, true",
    "0.10000000000000001, 0.1, String, true",
    "'1,50', '1,5', String, true"
  })
  void aNumberThatLosesItsSpellingIsNamed(String one, String other, String type, boolean named)
      throws IOException {
    LayerFile file = read(csv("WKT;a\nPOINT (1 2);" + one + "\nPOINT (1 2);" + other + "\n"));
    assertEquals(type, column(file, "a").get(0).getClass().getSimpleName());
    assertEquals(named, file.warnings().toString().contains("'a'"), file.warnings().toString());
  }

  @Test
  void theCellThatSpoilsAColumnOfNumbersIsNamed() throws IOException {
    LayerFile file = read(csv("WKT,n\n,1\n,#DIV/0!\n,2\n"));
    assertEquals(List.of("1", "#DIV/0!", "2"), column(file, "n"));
    assertSays(file.warnings(), "'n'", "'#DIV/0!'");
  }

  @Test
  void anAmbiguousNumberFollowsItsNeighboursOrACsvtOrStaysText() throws IOException {
    assertEquals(List.of(1.234), column(read(csv("WKT;a;b\nPOINT (1 2);1,234;0,5\n")), "a"));
    assertEquals(List.of(1234), column(read(csv("WKT;a;b\nPOINT (1 2);1.234;0,5\n")), "a"));
    LayerFile alone = read(csv("WKT;a\nPOINT (1 2);1,234\n"));
    assertEquals(List.of("1,234"), column(alone, "a"));
    assertSays(alone.warnings(), "'1,234'", ".csvt");
    Files.writeString(folder.resolve("a.csvt"), "\"WKT\",\"Real(10.3)\"");
    assertEquals(List.of(1.234), column(read(folder.resolve("a.csv")), "a"));
  }

  @Test
  void openRingsAreClosedAndAHeaderMayBeMissing() throws IOException {
    LayerFile file = read(csv("a,\"POLYGON ((0 0,0 9,9 9))\"\n"));
    assertEquals(List.of("POLYGON ((0 0, 0 9, 9 9, 0 0))"), texts(file));
    assertEquals(List.of("a"), column(file, "field_1"));
  }

  @Test
  void ambiguityNamesTheOptionThatSettlesIt() throws IOException {
    Path two = csv("from,to\nPOINT (1 2),POINT (3 4)\n");
    assertRefused(two, "--geometry-column", "'from', 'to'");
    assertEquals(
        List.of("POINT (3 4)"),
        texts(LayerFiles.read(two, ReadOptions.defaults().withGeometryColumn("TO"))));
    assertRefused(csv("name,WKT\na,LINESTRING (1 2,3 4)\n"), "line 2", "quotes", "--delimiter");
    Path odd = csv("name~WKT\na~POINT (1 2)\n");
    assertSays(read(odd).warnings(), "--delimiter");
    assertEquals(
        List.of("POINT (1 2)"),
        texts(LayerFiles.read(odd, ReadOptions.defaults().withDelimiter('~'))));
    assertRefused(csv("WKT,n\nPOINT (1 2),1\nPOINT (1 x),2\n"), "line 3", "not WKT");
    assertRefused(csv("WKT,n\nPOINT (1 2) (3 4),1\n"), "line 2", "follows");
  }

  @Test
  void textDoesNotBecomeAFormulaAndNumbersStayNumbers() throws IOException {
    List<String> texts = List.of("=1+1", "+1", "-1", "@SUM(A1)", "\tx", " =1", "'=1", "it's");
    Object[][] rows = texts.stream().map(text -> row(null, text, -2)).toArray(Object[][]::new);
    Path path = write(layer(List.of("=name", "n"), rows), folder.resolve("a.csv"));
    try (CSVParser parser = CSVParser.parse(Files.readString(path), CSVFormat.RFC4180)) {
      assertEquals(
          List.of(
              "'=name n",
              "'=1+1 -2",
              "'+1 -2",
              "'-1 -2",
              "'@SUM(A1) -2",
              "'\tx -2",
              "' =1 -2",
              "''=1 -2",
              "it's -2"),
          parser.stream().map(record -> record.get(1) + " " + record.get(2)).toList());
    }
    assertEquals(texts, column(read(path), "=name"));
  }

  @Test
  void aPlainTableIsOneFileAndLeavesAShapefilesPrjAlone() throws IOException {
    LayerFile table = read(csv("name,share\nx,0.25\n"));
    write(read(sample("counties.shp")).features(), folder.resolve("b.shp"));
    assertEquals(
        "name,share\r\nx,0.25\r\n",
        Files.readString(write(table.features(), folder.resolve("b.csv"))));
    assertFalse(Files.exists(folder.resolve("b.csvt")));
    write(read(sample("states.geojson")).features(), folder.resolve("b.csv"));
    assertEquals("EPSG:4269", read(folder.resolve("b.shp")).crs().orElseThrow().toString());
    assertEquals(
        List.of(0.25), column(read(write(table.features(), folder.resolve("b.gpkg"))), "share"));
  }
}
