package org.exactoverlay.cli.internal.preview;

import java.awt.Shape;
import org.locationtech.jts.awt.PointShapeFactory;
import org.locationtech.jts.awt.ShapeWriter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Fits an extent into a panel of pixels, with north up. */
final class MapView {
  private static final int LEAST_HEIGHT = 120;
  private static final int PADDING = 8;

  private final Envelope extent;
  private final int width;
  private final int height;
  private final double xScale;
  private final double yScale;
  private final ShapeWriter shapes;

  MapView(Envelope shown, int width) {
    extent = shown.copy();
    if (extent.getDiameter() == 0) {
      extent.expandToInclude(extent.getMinX(), extent.getMinY());
      extent.expandBy(1);
    }
    // What fits on the globe is drawn as degrees, whose longitudes narrow toward the poles.
    boolean degrees = new Envelope(-360, 360, -90, 90).covers(extent);
    double squeeze = degrees ? Math.max(0.2, Math.cos(Math.toRadians(extent.centre().y))) : 1;
    this.width = width;
    yScale = (width - 2 * PADDING) / Math.max(extent.getWidth() * squeeze, extent.getHeight());
    xScale = yScale * squeeze;
    height = Math.max(LEAST_HEIGHT, (int) (extent.getHeight() * yScale) + 2 * PADDING);
    shapes =
        new ShapeWriter(
            (from, to) -> to.setLocation(x(from.x), y(from.y)), new PointShapeFactory.Circle(4));
    shapes.setDecimation(0.3 / yScale);
  }

  int height() {
    return height;
  }

  double x(double x) {
    return width / 2.0 + (x - extent.getMinX() - extent.getWidth() / 2) * xScale;
  }

  double y(double y) {
    return height / 2.0 - (y - extent.getMinY() - extent.getHeight() / 2) * yScale;
  }

  Shape shape(Geometry geometry) {
    return shapes.toShape(geometry);
  }
}
