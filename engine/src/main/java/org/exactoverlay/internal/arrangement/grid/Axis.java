package org.exactoverlay.internal.arrangement.grid;

/**
 * Cuts the number line into slots. The first and last reach to infinity, and {@link #slot} never
 * decreases, whatever it rounds: ranges that meet share a slot.
 */
public record Axis(double origin, double scale, int slots) {
  public static Axis of(double min, double max, int slots) {
    double scale = slots / (max - min);
    return slots > 1 && scale > 0 && Double.isFinite(scale)
        ? new Axis(min, scale, slots)
        : new Axis(0, 0, 1);
  }

  /** The coordinate in slot widths, with a relative error under 2^-51. */
  public double measure(double coordinate) {
    return (coordinate - origin) * scale;
  }

  /** Whether a slot holds only a few thousand doubles. */
  boolean isCrammed() {
    return scale * Math.ulp(origin) > 0x1p-12;
  }

  public int slot(double coordinate) {
    return clamp(measure(coordinate));
  }

  int clamp(double measure) {
    return Math.max(0, Math.min(slots - 1, (int) measure));
  }

  /** About where a slot begins, or {@code outer} at either end. */
  double border(int slot, double outer) {
    return slot == 0 || slot == slots ? outer : origin + slot / scale;
  }
}
