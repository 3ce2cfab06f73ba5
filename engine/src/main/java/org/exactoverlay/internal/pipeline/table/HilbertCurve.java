package org.exactoverlay.internal.pipeline.table;

import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;

/** Orders boxes by place, along a curve that fills the extent of their centres. */
public record HilbertCurve(Envelope centres) {
  private static final int LEVEL = 15;

  /** Widens the extent by a box's centre, if it has a finite one. */
  public static void addCentre(Envelope box, Envelope centres) {
    double x = middle(box.getMinX(), box.getMaxX());
    double y = middle(box.getMinY(), box.getMaxY());
    if (!box.isNull() && Double.isFinite(x + y)) {
      centres.expandToInclude(x, y);
    }
  }

  /** An empty box comes last. */
  public int place(Envelope box) {
    return box.isNull()
        ? Integer.MAX_VALUE
        : place(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
  }

  public int place(double minX, double minY, double maxX, double maxY) {
    return HilbertCode.encode(
        LEVEL,
        cell(middle(minX, maxX), centres.getMinX(), centres.getWidth()),
        cell(middle(minY, maxY), centres.getMinY(), centres.getHeight()));
  }

  private static double middle(double least, double greatest) {
    return least / 2 + greatest / 2;
  }

  private static int cell(double centre, double least, double width) {
    int last = (1 << LEVEL) - 1;
    return Math.max(0, Math.min(last, (int) ((centre - least) / width * last)));
  }
}
