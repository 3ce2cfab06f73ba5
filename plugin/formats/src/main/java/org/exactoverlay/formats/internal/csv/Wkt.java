package org.exactoverlay.formats.internal.csv;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.ForeignWkb;
import org.exactoverlay.formats.internal.Gaps;
import org.exactoverlay.formats.internal.Geometries;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.FeatureSize;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.exactoverlay.internal.pipeline.table.Wkb;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** A geometry in a cell: WKT, or PostGIS's WKT with an SRID, or WKB in hexadecimal. */
final class Wkt {
  private static final Pattern START =
      Pattern.compile(
          "(?i)(?:SRID=(\\d{1,9});\\s*)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION|(CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|MULTICURVE|MULTISURFACE))\\s*(?:ZM|Z|M)?\\s*(?:\\(|EMPTY$)");
  private static final Pattern HEX =
      Pattern.compile("010[1-9A-Ca-c]0000[02468ACEace]0\\p{XDigit}{32,}+");

  /** What {@link FeatureSize} is charged for one of JTS's coordinates. */
  private static final int VERTEX_BYTES = 32;

  private Wkt() {}

  static boolean startsLikeGeometry(String cell) {
    return START.matcher(cell.strip()).lookingAt() || HEX.matcher(cell.strip()).matches();
  }

  /** A cell that was split at the wrong delimiter has a bracket left open. */
  static boolean looksWhole(String cell) {
    return startsLikeGeometry(cell)
        && !cell.strip().matches("(?s).*\\)[^)]++")
        && cell.chars().filter(c -> c == '(').count() == cell.chars().filter(c -> c == ')').count();
  }

  /** The cell's EPSG code, or 0. */
  static int srid(String cell) {
    Matcher start = START.matcher(cell);
    if (start.lookingAt()) {
      return start.group(1) == null ? 0 : Integer.parseInt(start.group(1));
    }
    boolean coded = HEX.matcher(cell).matches() && (Character.digit(cell.charAt(8), 16) & 2) != 0;
    return coded ? Integer.reverseBytes(HexFormat.fromHexDigits(cell, 10, 18)) : 0;
  }

  static Geometry read(String cell, Arcs arcs) throws IOException {
    Matcher start = START.matcher(cell);
    if (!start.lookingAt()) {
      if (cell.length() % 2 == 0 && HEX.matcher(cell).matches()) {
        return ForeignWkb.read(ByteBuffer.wrap(HexFormat.of().parseHex(cell)), arcs);
      }
      throw new IOException(Problems.quote(cell) + " is not WKT");
    } else if (start.group(3) != null) {
      throw new IOException(
          "it has curves in WKT. Convert the file first, as with ogr2ogr, to a .gpkg.");
    }
    checkBrackets(cell);
    WKTReader reader = new WKTReader();
    reader.setFixStructure(true);
    try {
      return packed(reader.read(cell.substring(start.start(2))), arcs);
    } catch (ParseException | RuntimeException e) {
      throw new IOException(Problems.quote(cell) + " is not WKT: " + e.getMessage(), e);
    }
  }

  /** JTS recurses without limit, and stops reading at the bracket that closes the first. */
  private static void checkBrackets(String cell) throws IOException {
    FeatureSize size = new FeatureSize();
    for (int i = 0, depth = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      Problems.checkDepth(depth);
      size.add(c == ',' ? VERTEX_BYTES : c == '(' ? FeatureSize.PART_BYTES : 0);
      if (c == ')' && depth == 0 && i < cell.length() - 1) {
        throw new IOException(Problems.quote(cell.substring(i + 1)) + " follows the geometry");
      }
    }
  }

  /** Like the other formats' geometries, and a quarter of the size of JTS's own. */
  private static Geometry packed(Geometry geometry, Arcs arcs) throws IOException {
    Axes axes = Axes.of(geometry);
    ByteBuffer bytes =
        ByteBuffer.allocate(Math.toIntExact(Wkb.size(geometry, axes)))
            .order(ByteOrder.LITTLE_ENDIAN);
    Wkb.write(geometry, axes, bytes);
    return ForeignWkb.read(bytes.flip(), arcs);
  }

  /** With the ordinates that this geometry has. GDAL drops a geometry that has NaN in it. */
  static String write(Geometry geometry, Warnings warnings) {
    Axes axes = Axes.of(geometry);
    StringBuilder out = new StringBuilder();
    tagged(geometry, axes, warnings, out);
    return out.toString();
  }

  private static void tagged(Geometry geometry, Axes axes, Warnings warnings, StringBuilder out) {
    out.append(Kind.of(geometry).title().toUpperCase(Locale.ROOT));
    out.append(axes == Axes.XY ? " " : " " + axes.name().substring(2) + " ");
    body(geometry, axes, warnings, out);
  }

  private static void body(Geometry geometry, Axes axes, Warnings warnings, StringBuilder out) {
    if (geometry.isEmpty()) {
      out.append("EMPTY");
      return;
    }
    out.append('(');
    if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        out.append(i > 0 ? "," : "");
        if (Kind.of(geometry) == Kind.COLLECTION) {
          tagged(geometry.getGeometryN(i), axes, warnings, out);
        } else {
          body(geometry.getGeometryN(i), axes, warnings, out);
        }
      }
    } else if (geometry instanceof Polygon polygon) {
      body(polygon.getExteriorRing(), axes, warnings, out);
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        body(polygon.getInteriorRingN(i), axes, warnings, out.append(','));
      }
    } else {
      double[] ordinates =
          Gaps.withHeightsAndMeasures(Geometries.paths(geometry).get(0), axes, warnings);
      for (int i = 0; i < ordinates.length; i++) {
        out.append(i == 0 ? "" : i % axes.size() == 0 ? "," : " ")
            .append(NumberOutput.toString(ordinates[i], true));
      }
    }
    out.append(')');
  }
}
