package org.exactoverlay.internal.crs.shift;

import au.com.objectix.jgridshift.GridShift;
import au.com.objectix.jgridshift.GridShiftFile;
import au.com.objectix.jgridshift.SubGrid;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * An NTv2 grid. jGridShift, which comes with GeoTools, holds and interpolates it. Its own search is
 * not used, as that starts from the last point's subgrid, and a shift must depend on the point
 * alone. Nor is GeoTools' transform, which leaves a point outside the grid where it is.
 */
public final class ShiftGrid {
  /** A shift changes by a thousandth of the way or less, so each round gains three digits. */
  private static final int INVERSE_ROUNDS = 5;

  private static final double[] TURNS = {0, -360, 360};

  /** A place is outside the grid. */
  public static final class Uncovered extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Uncovered(String grid, double[] place) {
      super(
          String.format(
              Locale.ROOT,
              "the grid %s does not cover longitude %.4f, latitude %.4f",
              grid,
              place[0],
              place[1]));
    }
  }

  private final String name;
  private final Ntv2Header header;
  private final List<SubGrid> roots;

  private ShiftGrid(String name, Ntv2Header header, List<SubGrid> roots) {
    this.name = name;
    this.header = header;
    this.roots = roots;
  }

  /**
   * Checks the whole file, and holds its shifts in memory.
   *
   * @throws IOException with a clause that says what is wrong, and does not name the file
   */
  public static ShiftGrid read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(Files.exists(file) ? "it is not a file" : "there is no such file");
    }
    try (InputStream first = Files.newInputStream(file);
        InputStream second = new BufferedInputStream(Files.newInputStream(file))) {
      Ntv2Header header = Ntv2Header.check(first);
      GridShiftFile nodes = new GridShiftFile();
      nodes.loadGridShiftFile(second, false);
      return new ShiftGrid(
          String.valueOf(file.getFileName()), header, List.of(nodes.getSubGridTree()));
    } catch (AccessDeniedException e) {
      throw new IOException("permission is denied", e);
    }
  }

  /** The file's. */
  public String name() {
    return name;
  }

  Ntv2Header header() {
    return header;
  }

  /** Of its first subgrid. */
  double[] middle() {
    SubGrid first = roots.get(0);
    return new double[] {
      -(first.getMinLon() + first.getMaxLon()) / 7200,
      (first.getMinLat() + first.getMaxLat()) / 7200
    };
  }

  /**
   * In place.
   *
   * @throws Uncovered if the grid has no shift for the place
   */
  void apply(double[] place, boolean reversed) {
    GridShift shift = new GridShift();
    double longitude = place[0];
    double latitude = place[1];
    double sign = reversed ? -1 : 1;
    for (int round = 0; round < (reversed ? INVERSE_ROUNDS : 1); round++) {
      if (!interpolate(longitude, latitude, shift)) {
        throw new Uncovered(name, place);
      }
      longitude = place[0] + sign * shift.getLonShiftPositiveEastDegrees();
      latitude = place[1] + sign * shift.getLatShiftDegrees();
    }
    place[0] = longitude;
    place[1] = latitude;
  }

  private boolean interpolate(double longitude, double latitude, GridShift shift) {
    shift.setLatDegrees(latitude);
    for (double turn : TURNS) {
      shift.setLonPositiveEastDegrees(longitude + turn);
      for (SubGrid root : roots) {
        SubGrid finest =
            root.getSubGridForCoord(shift.getLonPositiveWestSeconds(), shift.getLatSeconds());
        if (finest != null) {
          try {
            finest.interpolateGridShift(shift);
          } catch (IOException neverInMemory) {
            throw new UncheckedIOException(neverInMemory);
          }
          return !isPadding(shift);
        }
      }
    }
    return false;
  }

  /** Agencies fill their rectangle with zeros abroad. Between two ellipsoids no shift is nil. */
  private boolean isPadding(GridShift shift) {
    return shift.getLatShiftSeconds() == 0
        && shift.getLonShiftPositiveWestSeconds() == 0
        && Math.abs(header.from().minor() - header.to().minor()) > GridFit.AXIS_METRES;
  }
}
