package org.exactoverlay.testkit.oracle;

/**
 * What a {@link Gauge} finds of a shape. Two shapes with the same size and first moments, to a few
 * ulps, are taken to be the same.
 *
 * @param size the area, the length or the number of points
 * @param x the integral of x over the shape, with x from the gauge's centre in units of its side
 * @param ground the size in metres, where the coordinates are degrees
 * @param border the length of an area's boundary
 * @param slack how much rounding can change the size or a moment
 */
public record Moments(double size, double x, double y, double ground, double border, double slack) {
  /** Of the empty shape. */
  public static final Moments NONE = new Moments(0, 0, 0, 0, 0, 0);

  /** Of both shapes together. */
  public Moments plus(Moments other) {
    return new Moments(
        size + other.size,
        x + other.x,
        y + other.y,
        ground + other.ground,
        border + other.border,
        slack + other.slack);
  }

  /** The largest difference in the size or a moment. */
  public double distance(Moments other) {
    return Math.max(
        Math.abs(size - other.size), Math.max(Math.abs(x - other.x), Math.abs(y - other.y)));
  }

  /** Whether rounding may leave nothing of it. */
  public boolean isThin() {
    return size <= slack;
  }

  @Override
  public String toString() {
    return "size " + size + " with moments " + x + " and " + y;
  }
}
