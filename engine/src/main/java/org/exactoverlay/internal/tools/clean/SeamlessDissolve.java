package org.exactoverlay.internal.tools.clean;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.CleanRules;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.LayerResult;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.Piece;
import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.internal.base.job.PartialProgress;
import org.exactoverlay.internal.base.job.Report;
import org.exactoverlay.internal.tools.overlay.LabelledLayers;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.operation.linemerge.LineMerger;

/** A dissolve that first closes narrow gaps, and joins lines end to end. */
public final class SeamlessDissolve {
  private static final double CLOSING = 0.75;

  private SeamlessDissolve() {}

  public static LayerResult of(
      List<? extends Geometry> layer, List<?> keys, CleanRules rules, OverlayOptions options) {
    if (rules.gapWidth() == 0) {
      return joinLines(LayerOverlay.dissolve(layer, keys, options));
    }
    ProgressMonitor monitor = options.monitor();
    Cleaning closed =
        new Cleaning(
            layer,
            rules,
            true,
            options.withSnapDistance(0).withMonitor(new PartialProgress(monitor, 0, CLOSING)));
    // What cleaning left empty goes in as it came, so that the dissolve accounts for it.
    List<Geometry> filled = new ArrayList<>(closed.geometries());
    for (int feature = 0; feature < filled.size(); feature++) {
      if (filled.get(feature).isEmpty()) {
        filled.set(feature, layer.get(feature));
      }
    }
    LayerResult result =
        LayerOverlay.dissolve(
            filled, keys, options.withMonitor(new PartialProgress(monitor, CLOSING, 1)));
    Report report = (Report) result.report();
    report.setRepaired(closed.report().repaired());
    closed.report().otherWarnings().forEach(report::warn);
    return result;
  }

  private static LayerResult joinLines(LayerResult result) {
    List<Piece> pieces = new ArrayList<>(result.pieces());
    for (int i = 0; i < pieces.size(); i++) {
      if (pieces.get(i).geometry() instanceof MultiLineString lines) {
        LineMerger merger = new LineMerger();
        merger.add(lines);
        Geometry joined = lines.getFactory().buildGeometry(merger.getMergedLineStrings());
        joined.setSRID(lines.getSRID());
        pieces.set(i, LabelledLayers.piece(joined, List.of(pieces.get(i).sources(0))));
      }
    }
    return new LayerResult(List.copyOf(pieces), result.report());
  }
}
