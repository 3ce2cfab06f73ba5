package org.exactoverlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Parts;
import org.exactoverlay.testkit.SetOperation;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.oracle.Arrangement;
import org.exactoverlay.testkit.oracle.Contacts;
import org.exactoverlay.testkit.oracle.TrueSet;
import org.exactoverlay.testkit.oracle.Validity;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The four overlays of a pair of polygonal shapes, and how each guarantee is judged on them. */
final class Trial {
  private final List<Geometry> operands;
  private final Arrangement arrangement;
  private final Map<SetOperation, GeometryResult> results = new EnumMap<>(SetOperation.class);

  Trial(List<Geometry> operands) {
    this.operands = operands;
    arrangement = new Arrangement(operands);
  }

  /** How far a boundary may move. */
  static double reach(List<? extends Geometry> input) {
    return 4 * Math.ulp(Parts.magnitude(input));
  }

  static GeometryResult overlay(
      Geometry a, Geometry b, SetOperation operation, OverlayOptions options) {
    return ExactOverlay.overlay(a, b, Operation.valueOf(operation.name()), options);
  }

  GeometryResult result(SetOperation operation) {
    return results.computeIfAbsent(
        operation, op -> overlay(operands.get(0), operands.get(1), op, OverlayOptions.defaults()));
  }

  /** Validity and crossings are predicates whose answers the report shows. */
  Optional<String> decisionFault() {
    OverlayReport report = result(SetOperation.UNION).report();
    List<Integer> invalid =
        IntStream.range(0, 2).filter(i -> !Validity.isValid(operands.get(i))).boxed().toList();
    if (!invalid.equals(report.repaired().stream().map(Defect::layer).sorted().toList())) {
      return Optional.of("repaired " + report.repaired() + ", but the invalid ones are " + invalid);
    }
    long crossings = Contacts.crossings(operands);
    return !invalid.isEmpty() || report.crossings() == crossings
        ? Optional.empty()
        : Optional.of("counted " + report.crossings() + " crossings, not " + crossings);
  }

  Optional<String> validityFault() {
    return each((operation, result) -> Validity.fault(result.geometry()));
  }

  /** Nothing is lost or gained beyond the reach of rounding. */
  Optional<String> movementFault() {
    double reach = reach(operands);
    boolean representable = arrangement.isRepresentable();
    return each(
        (operation, result) -> {
          TrueSet truth = arrangement.select(operation::keeps);
          return representable
              ? truth.exactFault(result.geometry(), 2)
              : truth.fault(result.geometry(), 2, reach);
        });
  }

  /** Each vertex is an input's bits or a crossing's nearest double. */
  Optional<String> vertexFault() {
    List<Coordinate> places = vertices().toList();
    Set<List<Double>> bits = vertices().map(c -> List.of(c.x, c.y)).collect(Collectors.toSet());
    return each(
        (operation, result) -> {
          List<Coordinate> wrong = new ArrayList<>(arrangement.strayVertices(result.geometry()));
          for (Coordinate c : result.geometry().getCoordinates()) {
            if (!bits.contains(List.of(c.x, c.y)) && places.stream().anyMatch(c::equals2D)) {
              wrong.add(c);
            }
          }
          return wrong.stream().findFirst().map(c -> "has the vertex " + c);
        });
  }

  Optional<String> orderFault() {
    return each(
        (operation, result) -> {
          if (operation == SetOperation.DIFFERENCE) {
            return Optional.empty();
          }
          Geometry swapped =
              overlay(operands.get(1), operands.get(0), operation, OverlayOptions.defaults())
                  .geometry();
          return samePoints(result.geometry(), swapped)
              ? Optional.empty()
              : Optional.of("with the operands swapped it is " + Wkt.write(swapped));
        });
  }

  static boolean samePoints(Geometry a, Geometry b) {
    return a.equalsExact(b) || a.norm().equalsExact(b.norm()) || Arrangement.samePoints(a, b);
  }

  private Stream<Coordinate> vertices() {
    return operands.stream().flatMap(operand -> Arrays.stream(operand.getCoordinates()));
  }

  private Optional<String> each(BiFunction<SetOperation, GeometryResult, Optional<String>> judge) {
    for (SetOperation operation : SetOperation.values()) {
      GeometryResult result = result(operation);
      Optional<String> fault = judge.apply(operation, result);
      if (fault.isPresent()) {
        return Optional.of(
            operation + " " + fault.get() + "\n  in " + Wkt.write(result.geometry()));
      }
    }
    return Optional.empty();
  }
}
