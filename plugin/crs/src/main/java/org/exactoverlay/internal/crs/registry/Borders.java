package org.exactoverlay.internal.crs.registry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** A map of countries and their coastal waters, in cells of a tenth of a degree. */
public final class Borders {
  private static final int PER_DEGREE = 10;
  private static final int COLUMNS = 360 * PER_DEGREE;
  private static final int ROWS = 180 * PER_DEGREE;
  private static final String NOWHERE = "--";
  private static final Table TABLE = new Table("countries.tsv");
  private static final AtomicReferenceArray<Runs> PARSED = new AtomicReferenceArray<>(ROWS);

  /** A row of cells: the country of each run, and the column at which the run starts. */
  private static final class Runs {
    private final String[] countries;
    private final int[] starts;

    Runs(List<String> runs) {
      countries = runs.stream().map(run -> run.substring(0, 2)).toArray(String[]::new);
      starts = new int[runs.size()];
      for (int i = 1; i < starts.length; i++) {
        starts[i] = starts[i - 1] + Integer.parseInt(runs.get(i - 1).substring(2));
      }
    }

    String at(int column) {
      int found = Arrays.binarySearch(starts, column);
      return countries[found >= 0 ? found : -found - 2];
    }
  }

  private Borders() {}

  /**
   * The ISO codes of the countries that the place may be in: those of its cell and the eight round
   * it. There are several near a border, and none on the open sea.
   */
  public static List<String> countriesAt(double longitude, double latitude) {
    int column = (int) Math.floor((longitude + 180) * PER_DEGREE);
    int row = (int) Math.floor((latitude + 90) * PER_DEGREE);
    List<String> found = new ArrayList<>(2);
    for (int y = Math.max(0, row - 1); y <= Math.min(ROWS - 1, row + 1); y++) {
      Runs runs = runs(y);
      for (int x = column - 1; x <= column + 1; x++) {
        String country = runs.at(Math.floorMod(x, COLUMNS));
        if (!country.equals(NOWHERE) && !found.contains(country)) {
          found.add(country);
        }
      }
    }
    return found;
  }

  private static Runs runs(int row) {
    Runs runs = PARSED.get(row);
    if (runs == null) {
      runs = new Runs(TABLE.get(Integer.toString(row)).list(1));
      PARSED.set(row, runs);
    }
    return runs;
  }
}
