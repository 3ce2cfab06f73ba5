package org.exactoverlay.internal.crs.projection;

import java.math.BigDecimal;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Ellipsoid;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/**
 * One of Proj4J's projections. Some keep working values in fields, so threads must not share one.
 */
final class LibraryFormula implements Formula {
  private final org.locationtech.proj4j.proj.Projection projection;
  private final ProjCoordinate from = new ProjCoordinate();
  private final ProjCoordinate to = new ProjCoordinate();

  /** Proj4J misreads an inverse flattening, so it is given both axes. */
  LibraryFormula(Ellipsoid ellipsoid, String parameters) {
    String axes =
        " +a=" + plain(ellipsoid.semiMajorAxis()) + " +b=" + plain(ellipsoid.semiMinorAxis());
    try {
      projection =
          new CRSFactory().createFromParameters("", "+proj=" + parameters + axes).getProjection();
    } catch (Proj4jException | IllegalArgumentException e) {
      throw new CrsException("its projection cannot be computed with such parameters", e);
    }
  }

  /** In an angle, the E of an exponent would be read as east. */
  static String plain(double value) {
    return BigDecimal.valueOf(value).toPlainString();
  }

  @Override
  public void forward(double[] point) {
    apply(point, true);
  }

  @Override
  public void inverse(double[] point) {
    apply(point, false);
  }

  private void apply(double[] point, boolean forward) {
    from.setValue(point[0], point[1]);
    try {
      ProjCoordinate result =
          forward ? projection.project(from, to) : projection.inverseProject(from, to);
      point[0] = result.x;
      point[1] = result.y;
    } catch (Proj4jException outside) {
      point[0] = Double.NaN;
    }
  }
}
