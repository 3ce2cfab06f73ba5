package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.assertRefused;
import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.awkward;
import static org.exactoverlay.formats.Fixtures.column;
import static org.exactoverlay.formats.Fixtures.crs;
import static org.exactoverlay.formats.Fixtures.names;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.texts;
import static org.exactoverlay.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** CSV files with coordinates in two columns. */
class CsvPointsTest {
  @TempDir Path folder;

  private Path csv(String text) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), text);
  }

  @Test
  void longitudeAndLatitudeArePointsInWgs84AndStayFields() throws IOException {
    LayerFile file = read(awkward("lonlat.csv"));
    assertEquals(List.of("POINT (0.7 0.2)"), texts(file));
    assertEquals("EPSG:4326", crs(file));
    assertEquals(List.of("name", "lon", "lat"), names(file));
    assertEquals(List.of(0.7), column(file, "lon"));
    assertEquals(List.of(), file.warnings());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,LATITUDE,Longitude\nA,48.125,-2.500\n",
        "name;lon;lat\nA;-2,500;48,125\n",
        "name;lng;lat\nA;-2.500;48.125\n",
        "name,long,lat\nA,\"-2,5\",\"48,125\"\n",
        "Stops, 2024\n\nstop_lat\tname\tstop_lon\n48.125\tA\t−2.5\n",
        "Longitude,Latitude\nname;Longitude (deg);Latitude (deg)\nA;-2,5;48,125\n",
        "name,INTPTLAT,INTPTLONG   \nA,+48.1250000,-002.5000000\n",
        "name,Latitude (°N),Longitude (°E)\nA,48.125,-2.5\n",
        "name,Latitude (ºN),Longitude\nA,48.125,-2.5\n",
        "name,Latitude (Y),Longitude (X)\nA,48.125,-2.5\n",
        "name,Y_LAT,X_LONG\nA,48.125,-2.5\n",
        "name,YLAT,XLON\nA,48.125,-2.5\n",
        "name,lat_degN,lon_degE\nA,48.125,-2.5\n",
        "name,latitude (degrees_north),longitude (degrees_east)\nA,48.125,-2.5\n",
        "decimalLatitude|decimalLongitude|name\n4.8125e1|-2.5|A\n"
      })
  void everyDialectGivesTheSamePoint(String text) throws IOException {
    LayerFile file = read(csv(text));
    assertEquals(List.of("POINT (-2.5 48.125)"), texts(file));
    assertEquals(List.of("A"), column(file, "name"));
    assertEquals("EPSG:4326", crs(file));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X;Y",
        "POINT_X;POINT_Y",
        "x_coord;y_coord",
        "Easting;Northing",
        "X_L93;Y_L93",
        "Easting (X);Northing (Y)",
        "Y (Easting);X (Northing)",
        "Easting (mE);Northing (mN)",
        "Rechtswert;Hochwert"
      })
  void xAndYHaveNoCrsOfTheirOwn(String header) throws IOException {
    LayerFile file = read(csv(header + "\n500.000,25;5500000\n"));
    assertEquals(List.of("POINT (500000.25 5500000)"), texts(file));
    assertEquals("none", crs(file));
  }

  @Test
  void optionsOrACsvtNameOtherColumns() throws IOException {
    ReadOptions named = ReadOptions.defaults().withCoordinateColumns("OST", "nord");
    assertEquals(
        List.of("POINT (1.5 2.5)"),
        texts(LayerFiles.read(csv("nord;ost;WKT\n2,5;1,5;POINT (7 7)\n"), named)));
    Path path = csv("nord,east\n1,2\n");
    assertSays(
        assertThrows(IOException.class, () -> LayerFiles.read(path, named)),
        "no column 'OST'",
        "'east'");
    Files.writeString(folder.resolve("a.csvt"), "CoordY,CoordX");
    assertEquals(List.of("POINT (2 1)"), texts(read(path)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "14.25,47\n15,48\n",
        "Wells of 2024\n\n14.25,47\n15,48\n",
        "14,25;47;a\n15;48;b\n",
        "14.25\t47\n15\t48\n"
      })
  void withoutAHeaderTheFirstRowIsAPointToo(String text) throws IOException {
    ReadOptions numbered = ReadOptions.defaults().withCoordinateColumns("field_1", "field_2");
    assertEquals(
        List.of("POINT (14.25 47)", "POINT (15 48)"), texts(LayerFiles.read(csv(text), numbered)));
  }

  @Test
  void fractionsAreNoHeaderButYearsAre() throws IOException {
    assertEquals(List.of(14.25, 15.0), column(read(csv("a,14.25,47.5\nb,15,48\n")), "field_2"));
    assertEquals(List.of("name", "2019", "2020"), names(read(csv("name,2019,2020\nb,15,48\n"))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"EPSG:4267", "EPSG:32611"})
  void aShapefilesPrjIsNotTheCsvs(String crs) throws IOException {
    WriteOptions options = WriteOptions.defaults().withCrs(CrsDefinition.parse(crs));
    LayerFiles.write(Fixtures.named("a"), folder.resolve("a.shp"), options);
    assertEquals("EPSG:4326", crs(read(csv("name,lon,lat\nwell,-118.2,34.05\n"))));
    for (String text : List.of("x,y\n1,2\n", "WKT,n\nPOINT (1 2),3\n")) {
      assertEquals("none", crs(read(csv(text))));
      assertSays(read(csv(text)).warnings(), "belongs to the Shapefile", "--crs");
    }
    Files.delete(folder.resolve("a.shp"));
    assertEquals(crs, crs(read(csv("lon,lat\n389000,3768000\n"))));
    LayerFile degrees = read(csv("lon,lat\n-118.2,34.05\n"));
    assertEquals(crs.equals("EPSG:4267") ? crs : "EPSG:4326", crs(degrees));
    assertEquals(crs.equals("EPSG:4267"), degrees.warnings().isEmpty());
  }

  @Test
  void amongSeveralPairsThePrjDecidesOrTheUserMust() throws Exception {
    LayerFile trips = read(csv("from_lon,from_lat,to_lon,to_lat\n1,2,3,4\n"));
    assertNull(trips.featuresWithoutCrs().getSchema().getGeometryDescriptor());
    assertSays(trips.warnings(), "'from_lon'", "'to_lat'", "--x-column");
    Path both = csv("x,y,lon,lat\n500000,5500000,9,49.65\n");
    assertEquals(List.of("POINT (9 49.65)"), texts(read(both)));
    assertSays(read(both).warnings(), "taken from 'lon' and 'lat'");
    write(read(awkward("lot.gpkg")).features(), folder.resolve("b.shp"));
    Files.copy(folder.resolve("b.prj"), folder.resolve("a.prj"));
    assertEquals(List.of("POINT (500000 5500000)"), texts(read(both)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Latitude (°N),Longitude (°W)\n1,2\n",
        "area_x,area_y\n1,2\n",
        "x,y\nyes,no\n",
        "population,length\n1,2\n"
      })
  void otherTablesStayPlain(String text) throws IOException {
    assertSays(read(csv(text)).warnings(), "plain table");
  }

  @Test
  void aRowWithoutCoordinatesIsKeptAndABadOneIsNamed() throws IOException {
    LayerFile file = read(csv("n,lon,lat\n1,1,2\n2,,3\n3,NA,NA\n"));
    assertEquals(Arrays.asList("POINT (1 2)", null, null), texts(file));
    assertSays(file.warnings(), "2 of its rows have no point");
    assertRefused(csv("lon,lat\n1,2\n3,4\n5,6°N\n"), "line 4", "'6°N'", "'lat'");
    assertRefused(csv("lon;lat\n1.5;2\n3,5;4\n"), "line 3", "'3,5'");
  }

  @Test
  void whatCouldBeThousandsOrIsNoDegreeIsNotGuessed() throws IOException {
    assertRefused(csv("x;y\n155.000;463.000\n"), "'155.000'", "thousands", ".csvt");
    assertEquals(
        List.of("POINT (155000 463000)"), texts(read(csv("x;y;h\n155.000;463.000;0,5\n"))));
    LayerFile swapped = read(csv("lon,lat\n37.7,-122.4\n"));
    assertEquals("none", crs(swapped));
    assertSays(swapped.warnings(), "feature 1", "swap");
  }
}
