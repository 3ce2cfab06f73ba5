package org.exactoverlay.internal.weaving;

import java.util.List;
import org.exactoverlay.Operation;
import org.exactoverlay.OverlayOptions;
import org.locationtech.jts.geom.Geometry;

/** The overlay as {@code OverlayOp} promises it. */
record ClassicContract(OverlayOptions options) {
  /** Works in the finer of the two precision models, and answers in the first's factory. */
  Geometry overlay(Geometry a, Geometry b, Operation operation) {
    boolean firstIsFiner = a.getPrecisionModel().compareTo(b.getPrecisionModel()) >= 0;
    Geometry first = firstIsFiner ? a : Geometries.inModel(a, b.getPrecisionModel());
    List<Geometry> operands = List.of(first, b);
    Geometry result =
        SinglePrecision.apply(with -> Engine.overlay(first, b, operation, with), options, operands);
    result = Ordinates.asClassic(result, operands);
    return Geometries.pointsFirst(Geometries.asBuiltBy(a.getFactory(), result));
  }
}
