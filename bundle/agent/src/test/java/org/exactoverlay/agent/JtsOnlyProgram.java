package org.exactoverlay.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.noding.snap.SnappingNoder;
import org.locationtech.jts.operation.overlay.OverlayOp;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;
import org.locationtech.jts.operation.union.CascadedPolygonUnion;
import org.locationtech.jts.operation.union.UnaryUnionOp;
import org.locationtech.jts.precision.GeometryPrecisionReducer;

/** Knows JTS and nothing else. Turns a file of {@link Call}s into a file of {@link Answer}s. */
public final class JtsOnlyProgram {
  private JtsOnlyProgram() {}

  public static void main(String[] files) throws IOException, ParseException {
    List<String> answers = new ArrayList<>();
    for (String call : Files.readAllLines(Path.of(files[0]))) {
      answers.add(answer(call.split("\t")));
    }
    Files.write(Path.of(files[1]), answers);
  }

  private static String answer(String[] call) throws ParseException {
    Geometry a = read(call[2], call[4], 4269);
    Geometry b = read(call[3], call[5], 3857);
    if (a.getDimension() == 0 || call[0].equals("LIST_UNARY")) {
      // Here JTS can slip into the second operand's factory, which the agent never does.
      b = a.getFactory().createGeometry(b);
    }
    a.setSRID(4326);
    a.setUserData("first");
    if (call[0].equals("INTERRUPTED")) {
      Thread.currentThread().interrupt();
    }
    try {
      Geometry result = run(call[0], call[1], a, b, model(call[6]));
      return result == null
          ? "null\t"
          : describe(result, a) + "\t" + hex(result) + "\t" + heights(result);
    } catch (RuntimeException e) {
      return e.getClass().getSimpleName() + "\t";
    }
  }

  private static Geometry run(
      String entry, String operation, Geometry a, Geometry b, PrecisionModel model) {
    return switch (entry) {
      case "GEOMETRY", "INTERRUPTED" ->
          switch (operation) {
            case "INTERSECTION" -> a.intersection(b);
            case "UNION" -> a.union(b);
            case "DIFFERENCE" -> a.difference(b);
            default -> a.symDifference(b);
          };
      case "ROBUST" -> OverlayNGRobust.overlay(a, b, code(operation));
      case "ROBUST_WITH_NULL" -> OverlayNGRobust.overlay(a, null, code(operation));
      case "OVERLAY_OP" -> OverlayOp.overlayOp(a, b, code(operation));
      case "NG" -> OverlayNG.overlay(a, b, code(operation));
      case "NG_IN_MODEL" -> OverlayNG.overlay(a, b, code(operation), model);
      case "NG_STRICT", "NG_EDGES" -> {
        OverlayNG overlay = new OverlayNG(a, b, model, code(operation));
        overlay.setStrictMode(entry.equals("NG_STRICT"));
        overlay.setOutputEdges(entry.equals("NG_EDGES"));
        yield overlay.getResult();
      }
      case "NG_WITH_NODER" -> OverlayNG.overlay(a, b, code(operation), new SnappingNoder(0.5));
      case "REDUCER" -> GeometryPrecisionReducer.reduce(a, model);
      case "NG_UNARY" -> UnaryUnionNG.union(both(a, b), model);
      case "GEOMETRY_UNARY" -> both(a, b).union();
      case "ROBUST_UNARY" -> OverlayNGRobust.union(both(a, b));
      case "LONE_UNARY" -> a.union();
      case "LIST_UNARY" -> UnaryUnionOp.union(List.of(a, b));
      case "CASCADED" -> CascadedPolygonUnion.union(List.of(a, b));
      case "NOTHING_UNARY" -> UnaryUnionOp.union(List.of());
      case "FACTORY_UNARY" -> UnaryUnionOp.union(List.of(), a.getFactory());
      default -> throw new AssertionError(entry);
    };
  }

  private static int code(String operation) {
    return switch (operation) {
      case "INTERSECTION" -> OverlayNG.INTERSECTION;
      case "UNION" -> OverlayNG.UNION;
      case "DIFFERENCE" -> OverlayNG.DIFFERENCE;
      default -> OverlayNG.SYMDIFFERENCE;
    };
  }

  private static Geometry both(Geometry a, Geometry b) {
    GeometryFactory factory = a.getFactory();
    return factory.createGeometryCollection(
        new Geometry[] {factory.createGeometry(a), factory.createGeometry(b)});
  }

  private static Geometry read(String wkt, String scale, int srid) throws ParseException {
    return new WKTReader(new GeometryFactory(model(scale), srid)).read(wkt);
  }

  private static PrecisionModel model(String scale) {
    double units = Double.parseDouble(scale);
    return units > 0
        ? new PrecisionModel(units)
        : new PrecisionModel(units == 0 ? PrecisionModel.FLOATING : PrecisionModel.FLOATING_SINGLE);
  }

  /** Whether NONE, SOME or ALL of the vertices have a Z. */
  private static String heights(Geometry result) {
    long count = Arrays.stream(result.getCoordinates()).filter(c -> !Double.isNaN(c.z)).count();
    return count == 0 ? "NONE" : count < result.getNumPoints() ? "SOME" : "ALL";
  }

  /** All that a caller can see of a result besides its point set. */
  private static String describe(Geometry result, Geometry a) {
    List<Integer> dimensions = new ArrayList<>();
    for (int i = 0; i < result.getNumGeometries(); i++) {
      dimensions.add(result.getGeometryN(i).getDimension());
    }
    return "%s of dimensions %s, SRID %s, data %s, first factory %s, first SRID %s, interrupted %s"
        .formatted(
            result.getGeometryType(),
            dimensions.stream().distinct().toList(),
            result.getSRID(),
            result.getUserData(),
            result.getFactory() == a.getFactory(),
            a.getSRID(),
            Thread.interrupted());
  }

  private static String hex(Geometry geometry) {
    return WKBWriter.toHex(new WKBWriter().write(geometry));
  }
}
