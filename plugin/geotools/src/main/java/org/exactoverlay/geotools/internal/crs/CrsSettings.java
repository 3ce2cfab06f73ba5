package org.exactoverlay.geotools.internal.crs;

import java.io.IOException;
import java.nio.file.Path;
import org.exactoverlay.geotools.internal.text.Words;
import org.exactoverlay.internal.crs.Spellings;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.shift.ShiftGrid;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked about coordinate systems.
 *
 * @param assumeSame whether later layers are in the first one's CRS, whatever they declare
 * @param target the CRS of the overlay and its result; null for the first layer's
 * @param grid for the layers whose datums it fits
 * @param acceptError whether to go on where no datum shift is known
 * @param onEllipsoid whether to measure a projected layer on its ellipsoid
 */
public record CrsSettings(
    boolean assumeSame,
    @Nullable String target,
    @Nullable ShiftGrid grid,
    boolean acceptError,
    boolean onEllipsoid) {
  public static final CrsSettings DEFAULTS = new CrsSettings(false, null, null, false, false);

  public CrsSettings assumingSame() {
    return new CrsSettings(true, target, grid, acceptError, onEllipsoid);
  }

  /**
   * Checks the text at once.
   *
   * @throws IllegalArgumentException if the text is not understood
   */
  public CrsSettings withTarget(String text) {
    try {
      Spellings.read(text);
    } catch (CrsException e) {
      throw new IllegalArgumentException(
          "The target CRS '%s' is not understood: %s. Give one like EPSG:4326."
              .formatted(Words.brief(text), e.reason()),
          e);
    }
    return new CrsSettings(assumeSame, text, grid, acceptError, onEllipsoid);
  }

  /**
   * Reads the file at once.
   *
   * @throws IllegalArgumentException if it is no sound NTv2 grid
   */
  public CrsSettings withGrid(Path file) {
    try {
      return new CrsSettings(assumeSame, target, ShiftGrid.read(file), acceptError, onEllipsoid);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "Cannot read the grid " + file + ": " + e.getMessage() + ".", e);
    }
  }

  public CrsSettings acceptingError() {
    return new CrsSettings(assumeSame, target, grid, true, onEllipsoid);
  }

  public CrsSettings measuringOnEllipsoid() {
    return new CrsSettings(assumeSame, target, grid, acceptError, true);
  }
}
