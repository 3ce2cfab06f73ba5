package org.exactoverlay.geotools.internal.crs;

import java.util.Comparator;
import java.util.List;
import org.geotools.api.metadata.extent.GeographicBoundingBox;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.NoSuchAuthorityCodeException;
import org.geotools.api.referencing.ReferenceIdentifier;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.ConcatenatedOperation;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.api.referencing.operation.Transformation;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.geotools.referencing.operation.AbstractCoordinateOperation;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;
import org.geotools.referencing.operation.transform.IdentityTransform;
import org.jspecify.annotations.Nullable;

/**
 * A change of CRS by the datum shift that EPSG gives for a place. Left to itself, GeoTools takes
 * the most accurate shift wherever that applies: Cuba's for all of NAD27, which is 10 m off in
 * Kansas.
 *
 * @param isNull whether the datums differ but their shift is nil, as from WGS 84 to NAD83
 */
record DatumShift(MathTransform transform, boolean isNull) {
  /**
   * About 2 cm. GeoTools' geocentric conversion alone moves a point by up to a centimetre, so a nil
   * shift must be skipped, or boundaries that agree exactly would part.
   */
  private static final double NIL_DEGREES = 2e-7;

  /** Where a .prj file's datum is looked for. A search of the whole database takes many seconds. */
  private static final List<String> USUAL =
      List.of("4326", "4269", "4267", "4258", "4230", "4277", "4314", "4283", "4202", "4674");

  /** Null where the datum stays, or EPSG has no shift for this point of the source CRS. */
  static @Nullable DatumShift at(
      double[] point, CoordinateReferenceSystem source, CoordinateReferenceSystem target)
      throws FactoryException {
    if (!(base(source) instanceof GeographicCRS own && base(target) instanceof GeographicCRS other)
        || CRS.equalsIgnoreMetadata(own.getDatum(), other.getDatum())) {
      return null;
    }
    GeographicCRS from = registered(own);
    GeographicCRS to = registered(other);
    if (from == null || to == null || CRS.equalsIgnoreMetadata(from.getDatum(), to.getDatum())) {
      return null;
    }
    try {
      double[] place =
          apply(CRS.findMathTransform(source, DefaultGeographicCRS.WGS84, true), point);
      MathTransform shift = best(from, to, place);
      if (shift == null) {
        shift = throughWgs84(from, to, place);
      }
      return shift == null
          ? null
          : new DatumShift(
              ConcatenatedTransform.create(
                  ConcatenatedTransform.create(CRS.findMathTransform(source, from, true), shift),
                  CRS.findMathTransform(to, target, true)),
              shift.isIdentity());
    } catch (TransformException outsideTheProjection) {
      // Reprojecting will fail too, and name the feature.
      return null;
    }
  }

  private static CoordinateReferenceSystem base(CoordinateReferenceSystem crs) {
    return crs instanceof ProjectedCRS projected ? projected.getBaseCRS() : crs;
  }

  /** EPSG's own definition, longitude first; null if it is unknown or brings its own shift. */
  private static @Nullable GeographicCRS registered(GeographicCRS crs) throws FactoryException {
    try {
      for (ReferenceIdentifier id : crs.getIdentifiers()) {
        if ("EPSG".equalsIgnoreCase(id.getCodeSpace())) {
          return epsg(id.getCode());
        }
      }
      if (crs.getDatum() instanceof DefaultGeodeticDatum datum
          && datum.getBursaWolfParameters().length > 0) {
        return null;
      }
      for (String code : USUAL) {
        GeographicCRS known = epsg(code);
        if (known != null && CRS.equalsIgnoreMetadata(known.getDatum(), crs.getDatum())) {
          return known;
        }
      }
      return null;
    } catch (NoSuchAuthorityCodeException notInThisDatabase) {
      return null;
    }
  }

  private static @Nullable GeographicCRS epsg(String code) throws FactoryException {
    return CRS.decode("EPSG:" + code, true) instanceof GeographicCRS known
            && known.getCoordinateSystem().getDimension() == 2
            && known.getDatum().getPrimeMeridian().getGreenwichLongitude() == 0
        ? known
        : null;
  }

  private static @Nullable MathTransform throughWgs84(
      GeographicCRS from, GeographicCRS to, double[] place)
      throws FactoryException, TransformException {
    CoordinateReferenceSystem hub = CRS.decode("EPSG:4326", true);
    MathTransform first = best(from, hub, place);
    MathTransform second = best(hub, to, place);
    return first == null || second == null ? null : ConcatenatedTransform.create(first, second);
  }

  /** The most accurate shift whose area has the place; of equals, the one for the smallest area. */
  private static @Nullable MathTransform best(
      CoordinateReferenceSystem from, CoordinateReferenceSystem to, double[] place)
      throws FactoryException, TransformException {
    CoordinateOperation best =
        CRS.getCoordinateOperationFactory(true).findOperations(from, to).stream()
            .filter(operation -> !isChain(operation))
            .filter(operation -> areaAround(place, operation) < Double.POSITIVE_INFINITY)
            .min(
                Comparator.<CoordinateOperation>comparingDouble(
                        AbstractCoordinateOperation::getAccuracy)
                    .thenComparingDouble(operation -> areaAround(place, operation))
                    .thenComparing(operation -> operation.getMathTransform().toString()))
            .orElse(null);
    if (best == null) {
      return null;
    }
    double[] moved = apply(best.getMathTransform(), place);
    double east = (moved[0] - place[0]) * Math.cos(Math.toRadians(place[1]));
    boolean nil = Math.hypot(east, moved[1] - place[1]) < NIL_DEGREES;
    return nil ? IdentityTransform.create(2) : best.getMathTransform();
  }

  /**
   * GeoTools gives a chain of shifts the area and accuracy of its last link, so it can't be judged.
   */
  private static boolean isChain(CoordinateOperation operation) {
    return operation instanceof ConcatenatedOperation chain
        && chain.getOperations().stream().filter(Transformation.class::isInstance).count() > 1;
  }

  /**
   * The size of the operation's area of use, in square degrees; infinite if the place is outside.
   */
  private static double areaAround(double[] place, CoordinateOperation operation) {
    if (operation.getDomainOfValidity() != null) {
      for (Object element : operation.getDomainOfValidity().getGeographicElements()) {
        if (element instanceof GeographicBoundingBox box) {
          double west = box.getWestBoundLongitude();
          double width = box.getEastBoundLongitude() - west;
          width += width < 0 ? 360 : 0;
          if ((place[0] - west + 720) % 360 <= width
              && place[1] >= box.getSouthBoundLatitude()
              && place[1] <= box.getNorthBoundLatitude()) {
            return width * (box.getNorthBoundLatitude() - box.getSouthBoundLatitude());
          }
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private static double[] apply(MathTransform transform, double[] point) throws TransformException {
    double[] moved = new double[2];
    transform.transform(point, 0, moved, 0, 1);
    return moved;
  }
}
