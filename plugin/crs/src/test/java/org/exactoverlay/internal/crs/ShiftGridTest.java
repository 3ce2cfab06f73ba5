package org.exactoverlay.internal.crs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.shift.DatumShift;
import org.exactoverlay.internal.crs.shift.ShiftGrid;
import org.exactoverlay.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which datums a grid fits, how its subgrids are searched, and what damage is refused. */
class ShiftGridTest {
  private static final int FIRST_SUBGRID = 176;
  private static final int FIRST_NODE = 352;

  @TempDir Path folder;
  private final List<String> doubts = new ArrayList<>();

  /** A square of 3 by 3 nodes that all shift north by so many seconds, and east by 2. */
  private record Subgrid(
      String name, String parent, double west, double south, double side, float north) {}

  private static Path published(String name) {
    Path file = Path.of("/usr/share/proj", name);
    Prerequisites.require(Files.exists(file), "proj-data");
    return file;
  }

  private DatumShift shift(Path file, int from, int to, double... place) throws IOException {
    return DatumShift.byGrid(
        ShiftGrid.read(file),
        Spellings.read("EPSG:" + from).datum(),
        Spellings.read("EPSG:" + to).datum(),
        List.of(place),
        doubts::add);
  }

  private static double[] image(DatumShift shift, double... place) {
    shift.apply(place);
    return place;
  }

  /** From NAD27 to NAD83. */
  private static byte[] made(ByteOrder order, Subgrid... subgrids) {
    ByteBuffer out = ByteBuffer.allocate(16 * (12 + 20 * subgrids.length)).order(order);
    put(out, "NUM_OREC", 11, "NUM_SREC", 11, "NUM_FILE", subgrids.length, "GS_TYPE", "SECONDS");
    put(out, "VERSION", "NTv2.0", "SYSTEM_F", "NAD27", "SYSTEM_T", "NAD83");
    put(
        out,
        "MAJOR_F",
        6378206.4,
        "MINOR_F",
        6356583.8,
        "MAJOR_T",
        6378137.0,
        "MINOR_T",
        6356752.314);
    for (Subgrid grid : subgrids) {
      put(out, "SUB_NAME", grid.name, "PARENT", grid.parent, "CREATED", "", "UPDATED", "");
      put(out, "S_LAT", 3600 * grid.south, "N_LAT", 3600 * (grid.south + grid.side));
      put(out, "E_LONG", -3600 * (grid.west + grid.side), "W_LONG", -3600 * grid.west);
      put(out, "LAT_INC", 1800 * grid.side, "LONG_INC", 1800 * grid.side, "GS_COUNT", 9);
      for (int node = 0; node < 9; node++) {
        out.putFloat(grid.north).putFloat(grid.north == 0 ? 0 : -2).putLong(0);
      }
    }
    put(out, "END", "");
    return out.array();
  }

  private static void put(ByteBuffer out, Object... fields) {
    for (Object field : fields) {
      if (field instanceof Integer whole) {
        out.putInt(whole).putInt(0);
      } else if (field instanceof Double real) {
        out.putDouble(real);
      } else {
        out.put("%-8s".formatted(field).getBytes(StandardCharsets.US_ASCII));
      }
    }
  }

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("made.gsb"), bytes);
  }

  private static byte[] boston() {
    return made(
        ByteOrder.LITTLE_ENDIAN,
        new Subgrid("ALL", "NONE", -72, 42, 2, 0.25f),
        new Subgrid("TOWN", "ALL", -72, 42, 1, 0.5f));
  }

  @ParameterizedTest
  @CsvSource({
    "BETA2007.gsb, 4314, 4258, 9, 50, true",
    "BETA2007.gsb, 4326, 4314, 9, 50, true",
    "ntf_r93.gsb, 4807, 4171, 2, 48, true",
    "ntf_r93.gsb, 4326, 4275, 2, 48, true",
    "CHENYX06.gsb, 4150, 4149, 8, 47, true",
    "CHENYX06_etrs.gsb, 4801, 4326, 8, 47, true",
    "nzgd2kgrid0005.gsb, 4272, 4326, 175, -40, true",
    // Other datums on the same ellipsoid, inside the grid.
    "BETA2007.gsb, 4312, 4258, 13, 47.8, false",
    "BETA2007.gsb, 4289, 4258, 6.5, 52.5, false",
    "CHENYX06_etrs.gsb, 4150, 4258, 8, 47, false",
    "CHENYX06_etrs.gsb, 4314, 4258, 8, 47.8, false",
    "CHENYX06.gsb, 4149, 4258, 8, 47, false",
    "ntf_r93.gsb, 4314, 4258, 8, 49, false",
    "ntf_r93.gsb, 4326, 4171, 2, 48, false",
    "nzgd2kgrid0005.gsb, 4230, 4326, 9, 50, false"
  })
  void aGridFitsItsOwnDatumsUnderAnyFileName(
      String name, int from, int to, double longitude, double latitude, boolean fits)
      throws IOException {
    Path renamed = Files.copy(published(name), folder.resolve("mine.gsb"));
    for (Path file : List.of(published(name), renamed)) {
      if (fits) {
        assertTrue(shift(file, from, to, longitude, latitude).usesGrid());
      } else {
        assertThrows(CrsException.class, () -> shift(file, from, to, longitude, latitude));
      }
    }
    assertEquals(List.of(), doubts);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFinestSubgridServesWhicheverPointCameBefore(boolean bigEndian) throws IOException {
    Path file =
        file(
            made(
                bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                new Subgrid("TOWN", "ALL", -72, 42, 1, 0.5f),
                new Subgrid("ALL", "NONE", -72, 42, 2, 0.25f),
                new Subgrid("WIDER", "NONE", -73, 41, 4, 0.125f)));
    DatumShift forward = shift(file, 4267, 4269, -71.5, 42.5);
    DatumShift back = shift(file, 4269, 4267, -71.5, 42.5);
    for (double[] row :
        new double[][] {{-72.5, 41.5, 0.125}, {-71.5, 42.5, 0.5}, {-70.5, 43.5, 0.25}}) {
      double[] moved = image(forward, row[0], row[1]);
      assertArrayEquals(new double[] {row[0] + 2 / 3600.0, row[1] + row[2] / 3600}, moved, 1e-12);
      assertArrayEquals(new double[] {row[0], row[1]}, image(back, moved), 1e-12);
    }
    assertThrows(ShiftGrid.Uncovered.class, () -> image(forward, -74, 42));
  }

  @Test
  void aGridMayReachPastTheAntimeridian() throws IOException {
    Path file = file(made(ByteOrder.LITTLE_ENDIAN, new Subgrid("ISLES", "NONE", -184, 50, 8, 1)));
    assertEquals(178 + 2 / 3600.0, image(shift(file, 4267, 4269, 178, 52), 178, 52)[0], 1e-12);
    assertTrue(doubts.get(0).contains("from the shift without a grid"), doubts.toString());
  }

  @Test
  void zerosBetweenTwoEllipsoidsAreNoCover() throws IOException {
    Path file = file(made(ByteOrder.LITTLE_ENDIAN, new Subgrid("ABROAD", "NONE", -72, 42, 2, 0)));
    DatumShift shift = shift(file, 4267, 4269, -71, 43);
    assertThrows(ShiftGrid.Uncovered.class, () -> image(shift, -71, 43));
  }

  @Test
  void aGridThatSaysNothingOfItsDatumsIsTurnedToAgreeWithThePublishedShift() throws IOException {
    byte[] bytes = boston();
    for (int record = 5; record < 11; record++) {
      Arrays.fill(bytes, 16 * record + 8, 16 * record + 16, (byte) 0);
    }
    assertFalse(shift(file(bytes), 4267, 4269, -71.5, 42.5).describe().contains("reverse"));
    assertTrue(shift(file(bytes), 4269, 4267, -71.5, 42.5).describe().contains("reverse"));
    assertThrows(CrsException.class, () -> shift(file(bytes), 4230, 4326, -71.5, 42.5));
  }

  @ParameterizedTest
  @CsvSource({
    "0, II*, GeoTIFF",
    "0, <html>, not in NTv2",
    "8, ' 11', usual binary form",
    "40, 0, header is damaged",
    "40, 3, cut short",
    "56, 'MINUTES ', only SECONDS",
    FIRST_SUBGRID + 24 + ", LOST, lacks its parent",
    FIRST_SUBGRID + 24 + ", TOWN, lacks its parent",
    FIRST_SUBGRID + 8 + ", TOWN, are named 'TOWN'",
    FIRST_SUBGRID + 140 + ", 0, does not fit its extent",
    FIRST_SUBGRID + 168 + ", 2000000000, does not fit its extent",
    FIRST_NODE + ", -1, no datum shift",
    FIRST_NODE + 4 + ", 1200000000, no datum shift"
  })
  void damageIsNamed(int at, String value, String cause) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(boston()).order(ByteOrder.LITTLE_ENDIAN);
    if (value.matches("-?\\d+")) {
      bytes.putInt(at, Integer.parseInt(value));
    } else {
      bytes.put(at, value.getBytes(StandardCharsets.US_ASCII));
    }
    Path file = file(bytes.array());
    String message = assertThrows(IOException.class, () -> ShiftGrid.read(file)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aShortFileIsRefusedAndAnyOtherDamageIsReadOrRefused() throws IOException {
    byte[] whole = boston();
    for (int length = 0; length < whole.length - 16; length += 7) {
      Path file = file(Arrays.copyOf(whole, length));
      assertThrows(IOException.class, () -> ShiftGrid.read(file));
    }
    Random random = new Random(26);
    int refused = 0;
    for (int i = 0; i < 300; i++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      try {
        double[] moved = image(shift(file(bytes), 4267, 4269, -71.5, 42.5), -71.5, 42.5);
        assertArrayEquals(new double[] {-71.5, 42.5}, moved, 0.05);
      } catch (IOException | CrsException | ShiftGrid.Uncovered e) {
        refused++;
      }
    }
    assertTrue(refused > 20 && refused < 300, "" + refused);
  }
}
