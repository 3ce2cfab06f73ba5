package org.exactoverlay.internal.crs.shift;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.exactoverlay.internal.crs.projection.Extents;

/**
 * The two ends of an NTv2 file, once the whole file has been found sound. jGridShift, which reads
 * the nodes, keeps the ellipsoids to itself and checks nothing: it takes any unit for seconds, a
 * short file for a whole one, and any count for the size of an array.
 */
record Ntv2Header(Ntv2Header.End from, Ntv2Header.End to) {
  /** A datum's name, of up to 8 letters, and its ellipsoid's axes, which some programs leave 0. */
  record End(String name, double major, double minor) {}

  /** A record is a key of 8 bytes and a value of 8; or a node, which is four floats. */
  private static final int RECORD = 16;

  /** Both the file's header and each subgrid's have this many. */
  private static final int RECORDS = 11;

  private static final int NODES_AT_ONCE = 4096;
  private static final double MAX_SECONDS = 3600 * Extents.SHIFT;

  /**
   * @throws IOException with a clause that says what is wrong
   */
  static Ntv2Header check(InputStream in) throws IOException {
    byte[] start = in.readNBytes(RECORD * RECORDS);
    ByteBuffer header = ByteBuffer.wrap(start).order(order(start));
    if (!text(header, 3).equalsIgnoreCase("SECONDS")) {
      throw new IOException("its unit is '" + text(header, 3) + "', and only SECONDS is read");
    } else if (whole(header, 1) != RECORDS || whole(header, 2) < 1) {
      throw new IOException("its header is damaged");
    }
    Map<String, String> parents = new HashMap<>();
    for (int i = 0; i < whole(header, 2); i++) {
      ByteBuffer subgrid = read(in, RECORDS, header.order());
      checkNodes(in, subgrid);
      String other = parents.put(text(subgrid, 0), text(subgrid, 1));
      if (other != null && !other.equals(text(subgrid, 1))) {
        throw new IOException("two of its subgrids are named '" + text(subgrid, 0) + "'");
      }
    }
    checkTree(parents);
    return new Ntv2Header(
        new End(text(header, 5), real(header, 7), real(header, 8)),
        new End(text(header, 6), real(header, 9), real(header, 10)));
  }

  private static ByteOrder order(byte[] start) throws IOException {
    String text = new String(start, StandardCharsets.ISO_8859_1);
    if (text.startsWith("II") || text.startsWith("MM")) {
      throw new IOException("it is a GeoTIFF, and not in NTv2's format (.gsb)");
    } else if (!text.startsWith("NUM_OREC")) {
      throw new IOException("it is not in NTv2's format (.gsb)");
    } else if (start.length < RECORD * RECORDS) {
      throw cutShort();
    }
    ByteOrder order = start[8] == RECORDS ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    if (!text.startsWith("NUM_SREC", RECORD)
        || whole(ByteBuffer.wrap(start).order(order), 0) != RECORDS) {
      throw new IOException("it is not in NTv2's usual binary form (.gsb)");
    }
    return order;
  }

  private static void checkNodes(InputStream in, ByteBuffer subgrid) throws IOException {
    String name = "its subgrid '" + text(subgrid, 0) + "'";
    double rows = lines(real(subgrid, 4), real(subgrid, 5), real(subgrid, 8));
    double columns = lines(real(subgrid, 6), real(subgrid, 7), real(subgrid, 9));
    if (rows * columns != whole(subgrid, 10)) {
      throw new IOException(name + " has a number of nodes that does not fit its extent");
    }
    for (int left = whole(subgrid, 10); left > 0; left -= NODES_AT_ONCE) {
      ByteBuffer nodes = read(in, Math.min(left, NODES_AT_ONCE), subgrid.order());
      for (int at = 0; at < nodes.limit(); at += RECORD) {
        if (!(Math.max(Math.abs(nodes.getFloat(at)), Math.abs(nodes.getFloat(at + 4)))
            <= MAX_SECONDS)) {
          throw new IOException(name + " has a value that is no datum shift");
        }
      }
    }
  }

  /** How many rows or columns there are; NaN unless they span the extent. Steps are rounded. */
  private static double lines(double low, double high, double step) {
    double cells = (high - low) / step;
    return step > 0 && Math.rint(cells) >= 1 && Math.abs(cells - Math.rint(cells)) < 0.01
        ? Math.rint(cells) + 1
        : Double.NaN;
  }

  /** Each subgrid must descend from one that has no parent. */
  private static void checkTree(Map<String, String> parents) throws IOException {
    for (String name : parents.keySet()) {
      String above = parents.get(name);
      for (int depth = 0; !"NONE".equalsIgnoreCase(above); depth++) {
        if (above == null || depth > parents.size()) {
          throw new IOException("its subgrid '" + name + "' lacks its parent");
        }
        above = parents.get(above);
      }
    }
  }

  private static ByteBuffer read(InputStream in, int records, ByteOrder order) throws IOException {
    byte[] bytes = in.readNBytes(RECORD * records);
    if (bytes.length < RECORD * records) {
      throw cutShort();
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  private static IOException cutShort() {
    return new EOFException("it is cut short");
  }

  private static String text(ByteBuffer records, int index) {
    byte[] value = new byte[8];
    records.get(RECORD * index + 8, value);
    return new String(value, StandardCharsets.ISO_8859_1).trim().replaceAll("[^ -~]", "?");
  }

  private static int whole(ByteBuffer records, int index) {
    return records.getInt(RECORD * index + 8);
  }

  private static double real(ByteBuffer records, int index) {
    return records.getDouble(RECORD * index + 8);
  }
}
