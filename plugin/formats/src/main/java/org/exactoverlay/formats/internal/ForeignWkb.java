package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.formats.internal.storage.FeatureSize;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.exactoverlay.internal.pipeline.table.WkbScanner;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Reads well-known binary as others write it: in either byte order, in ISO's or PostGIS's dialect,
 * with curves or open rings, or damaged.
 */
public final class ForeignWkb {
  private final ByteBuffer in;
  private final Arcs arcs;
  private final FeatureSize size = new FeatureSize();

  private ForeignWkb(ByteBuffer in, Arcs arcs) {
    this.in = in;
    this.arcs = arcs;
  }

  public static Geometry read(ByteBuffer in, Arcs arcs) throws IOException {
    try {
      return new ForeignWkb(in, arcs).geometry(0);
    } catch (BufferUnderflowException e) {
      throw new IOException("the geometry is cut short", e);
    }
  }

  /** Makes the geometry that ends an array the scanner's. Most need no decoding for that. */
  public static void scan(byte[] bytes, int start, Arcs arcs, WkbScanner scanner)
      throws IOException {
    if (scanner.isPlain(bytes, start, bytes.length)) {
      FeatureSize.check((long) FeatureSize.PART_BYTES * scanner.paths());
    } else {
      scanner.scan(read(ByteBuffer.wrap(bytes).position(start), arcs));
    }
  }

  private Geometry geometry(int depth) throws IOException {
    Problems.checkDepth(depth);
    in.order(in.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int word = in.getInt();
    int iso = (word & 0xFFFFFFF) / 1000;
    int type = iso > 3 ? word : (word & 0xFFFFFFF) % 1000;
    Axes axes = Axes.of(word < 0 || (iso & 1) != 0, (word & 0x40000000) != 0 || (iso & 2) != 0);
    if ((word & 0x20000000) != 0) {
      in.getInt(); // PostGIS's SRID
    }
    return switch (type) {
      case 1 -> Geometries.point(ordinates(1, axes), axes);
      case 2 -> Geometries.line(path(axes), axes);
      case 3 -> polygon(axes);
      case 4, 5, 6, 7 -> Geometries.collect(Kind.coded(type), parts(depth));
      case Curves.CIRCULAR_STRING -> arcs.line(path(axes), axes);
      case Curves.COMPOUND_CURVE, Curves.CURVE_POLYGON, Curves.MULTI_CURVE, Curves.MULTI_SURFACE ->
          Curves.of(type, parts(depth));
      default -> throw new IOException("geometry type " + type + " is not supported");
    };
  }

  private Polygon polygon(Axes axes) throws IOException {
    int count = count(Integer.BYTES);
    size.add((long) FeatureSize.PART_BYTES * count);
    if (count == 1) {
      return Geometries.polygon(Geometries.ring(path(axes), axes));
    }
    List<LinearRing> rings = new ArrayList<>(count);
    for (int n = count; n > 0; n--) {
      rings.add(Geometries.ring(path(axes), axes));
    }
    return Geometries.polygon(rings);
  }

  private List<Geometry> parts(int depth) throws IOException {
    int count = count(9);
    size.add((long) FeatureSize.PART_BYTES * count);
    List<Geometry> parts = new ArrayList<>(count);
    for (int n = count; n > 0; n--) {
      parts.add(geometry(depth + 1));
    }
    return parts;
  }

  private double[] path(Axes axes) throws IOException {
    return ordinates(count(Double.BYTES * axes.size()), axes);
  }

  private double[] ordinates(int points, Axes axes) {
    double[] ordinates = new double[points * axes.size()];
    in.asDoubleBuffer().get(ordinates);
    in.position(in.position() + Double.BYTES * ordinates.length);
    return ordinates;
  }

  private int count(int leastBytesEach) throws IOException {
    int count = in.getInt();
    if (count < 0 || count > in.remaining() / leastBytesEach) {
      throw Problems.damaged(
          "the geometry claims "
              + Integer.toUnsignedString(count)
              + " elements in "
              + in.remaining()
              + " bytes");
    }
    return count;
  }
}
