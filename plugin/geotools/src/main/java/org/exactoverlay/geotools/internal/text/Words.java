package org.exactoverlay.geotools.internal.text;

import java.time.Duration;
import org.locationtech.jts.geom.Coordinate;

/** Numbers and users' text in messages, the same in every locale. */
public final class Words {
  private static final int LONGEST_VALUE = 60;

  private Words() {}

  public static String number(long value) {
    StringBuilder digits = new StringBuilder(Long.toString(value));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  public static String count(long value, String noun) {
    return number(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** What geometries of this dimension are called. */
  public static String kind(int dimension) {
    return dimension == 0 ? "points" : dimension == 1 ? "lines" : "polygons";
  }

  public static String seconds(Duration time) {
    long hundredths = (time.toMillis() + 5) / 10;
    return hundredths / 100 + (hundredths % 100 < 10 ? ".0" : ".") + hundredths % 100 + " s";
  }

  public static String place(Coordinate point) {
    return "(" + point.x + ", " + point.y + ")";
  }

  /** An attribute's value, on one short line. */
  public static String brief(String text) {
    String line = text.strip().replaceAll("[\\p{Cc}\\s]+", " ");
    return line.codePointCount(0, line.length()) <= LONGEST_VALUE
        ? line
        : line.substring(0, line.offsetByCodePoints(0, LONGEST_VALUE - 3)) + "...";
  }
}
