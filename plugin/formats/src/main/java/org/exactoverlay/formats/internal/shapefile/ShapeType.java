package org.exactoverlay.formats.internal.shapefile;

import java.io.IOException;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.internal.pipeline.table.Axes;

/**
 * A Shapefile's geometry type. A record with Z may or may not go on to hold M.
 *
 * @param kind a point, or one of the three multi types
 */
record ShapeType(Kind kind, Axes axes) {
  static final int NULL = 0;
  static final int FILE_CODE = 9994;
  static final int HEADER_BYTES = 100;

  /** A measure below this stands for none. */
  static final double LEAST_MEASURE = -1e38;

  private static final int MULTIPATCH = 31;

  static ShapeType of(int code) throws IOException {
    if (code == MULTIPATCH) {
      throw new IOException(
          "it holds 3D multipatches. Convert them first, as with ogr2ogr -nlt MULTIPOLYGON.");
    }
    Kind kind =
        switch (code < 30 ? code % 10 : 0) {
          case 1 -> Kind.POINT;
          case 3 -> Kind.MULTI_LINE;
          case 5 -> Kind.MULTI_POLYGON;
          case 8 -> Kind.MULTI_POINT;
          default -> throw Problems.damaged("there is no shape type " + code);
        };
    return new ShapeType(kind, Axes.of(code / 10 == 1, code >= 10));
  }

  int code() {
    int flat =
        switch (kind) {
          case POINT -> 1;
          case MULTI_LINE -> 3;
          case MULTI_POLYGON -> 5;
          default -> 8;
        };
    return flat + (axes.hasZ() ? 10 : axes.hasM() ? 20 : 0);
  }

  boolean hasParts() {
    return kind == Kind.MULTI_LINE || kind == Kind.MULTI_POLYGON;
  }

  /** The bytes of the least and greatest value that precede a record's Z or M values. */
  int rangeBytes() {
    return kind == Kind.POINT ? 0 : 2 * Double.BYTES;
  }
}
