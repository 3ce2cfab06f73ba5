package org.exactoverlay.formats.internal.geojson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.Geometries;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.storage.FeatureSize;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;

/**
 * A "coordinates" member, which may come before the type that gives it meaning. Lists of positions
 * are packed as they are read.
 *
 * @param depth 0 for a position, 1 for a list of positions, 2 for a list of lists
 */
record Positions(int depth, double[] ordinates, Axes axes, List<Positions> members) {
  static final Positions NONE = new Positions(1, new double[0], Axes.XY, List.of());

  /** Reads arrays of positions, through one buffer that has room for four ordinates to each. */
  static final class Scanner {
    private static final int SLOTS = 4;

    private final JsonParser parser;
    private final FeatureSize weight;
    private double[] buffer = new double[256];
    private int count;
    private int dimension;

    Scanner(JsonParser parser, FeatureSize weight) {
      this.weight = weight;
      this.parser = parser;
    }

    /** The parser is at the opening bracket. */
    Positions read() throws IOException {
      parser.nextToken();
      return rest();
    }

    /** The parser is at the first token after the opening bracket. */
    private Positions rest() throws IOException {
      weight.add(FeatureSize.PART_BYTES);
      count = 0;
      dimension = 2;
      if (parser.hasToken(JsonToken.END_ARRAY)) {
        return NONE;
      } else if (!parser.hasToken(JsonToken.START_ARRAY)) {
        position();
        return packed(0);
      }
      List<Positions> members = new ArrayList<>();
      boolean flat = false;
      for (; !parser.hasToken(JsonToken.END_ARRAY); parser.nextToken()) {
        if (!parser.hasToken(JsonToken.START_ARRAY)) {
          throw uneven();
        }
        JsonToken first = parser.nextToken();
        if (first != JsonToken.START_ARRAY && first != JsonToken.END_ARRAY) {
          flat = true;
          position();
        } else if (!flat) {
          members.add(rest());
        } else if (first == JsonToken.START_ARRAY) {
          throw uneven();
        }
      }
      if (flat && members.stream().anyMatch(member -> !member.isEmpty())) {
        throw uneven();
      }
      return flat ? packed(1) : new Positions(2, NONE.ordinates, Axes.XY, members);
    }

    private void position() throws IOException {
      weight.add(SLOTS * Double.BYTES);
      if (SLOTS * (count + 1) > buffer.length) {
        buffer = Arrays.copyOf(buffer, 2 * buffer.length);
      }
      int at = SLOTS * count++;
      buffer[at + 2] = Double.NaN;
      buffer[at + 3] = Double.NaN;
      int size = 0;
      for (; !parser.hasToken(JsonToken.END_ARRAY); parser.nextToken(), size++) {
        if (parser.currentToken().isNumeric() && size < SLOTS) {
          buffer[at + size] = parser.getDoubleValue();
          dimension = Math.max(dimension, size + 1);
        } else if (size < 2 || !parser.currentToken().isScalarValue()) {
          throw notANumber(parser.getText());
        }
      }
      if (size < 2) {
        throw new IOException("a position has only one coordinate");
      }
    }

    private Positions packed(int depth) {
      double[] ordinates = new double[count * dimension];
      for (int i = 0; i < count; i++) {
        for (int axis = 0; axis < dimension; axis++) {
          ordinates[dimension * i + axis] = buffer[SLOTS * i + axis];
        }
      }
      return new Positions(depth, ordinates, Axes.of(dimension > 2, dimension > 3), List.of());
    }
  }

  static IOException notANumber(String text) {
    return new IOException(
        "a coordinate is " + Problems.quote(text) + ", which is not a JSON number");
  }

  static IOException uneven() {
    return new IOException("its coordinates are not nested as its type requires");
  }

  private boolean isEmpty() {
    return ordinates.length == 0 && members.stream().allMatch(Positions::isEmpty);
  }

  private double[] at(int expected) throws IOException {
    if (depth != expected && !isEmpty()) {
      throw uneven();
    }
    return ordinates;
  }

  Geometry as(Kind kind) throws IOException {
    return switch (kind) {
      case POINT -> Geometries.point(at(0), axes);
      case MULTI_POINT -> Geometries.points(at(1), axes);
      case LINE -> Geometries.line(at(1), axes);
      default -> composite(kind);
    };
  }

  Geometry as(Arcs arcs) throws IOException {
    return arcs.line(at(1), axes);
  }

  private Geometry composite(Kind kind) throws IOException {
    if (ordinates.length > 0) {
      throw uneven();
    }
    List<LinearRing> rings = new ArrayList<>();
    List<Geometry> parts = new ArrayList<>();
    for (Positions member : members) {
      if (kind == Kind.POLYGON) {
        rings.add(Geometries.ring(member.at(1), member.axes));
      } else {
        parts.add(member.as(kind.single()));
      }
    }
    return kind == Kind.POLYGON ? Geometries.polygon(rings) : Geometries.collect(kind, parts);
  }
}
