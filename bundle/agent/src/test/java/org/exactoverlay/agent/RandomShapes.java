package org.exactoverlay.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Valid points, lines and polygons as WKT, within 0 to 16 or a little beyond. */
final class RandomShapes {
  private final Random random;
  private final boolean onLattice;
  private String ordinates = "";

  /**
   * On the lattice, vertices are even and edges run along the axes or diagonals, so shapes often
   * touch and every crossing is a whole number. Off it, they are in general position.
   */
  RandomShapes(long seed, boolean onLattice) {
    random = new Random(seed);
    this.onLattice = onLattice;
  }

  /** With one of these sets of ordinates beyond x and y, such as "" or "Z". */
  String next(String... choices) {
    ordinates = choices[random.nextInt(choices.length)];
    return switch (random.nextInt(8)) {
      case 0 -> "POINT " + ordinates + text(List.of(place()));
      case 1 ->
          Stream.generate(() -> text(List.of(place())))
              .limit(6)
              .collect(Collectors.joining(", ", "MULTIPOINT " + ordinates + "(", ")"));
      case 2 -> "LINESTRING " + ordinates + text(walk());
      case 3 -> "MULTILINESTRING " + ordinates + "(" + text(walk()) + ", " + text(walk()) + ")";
      default -> "POLYGON " + ordinates + "(" + (onLattice ? blocks() : star()) + ")";
    };
  }

  private String vertex(double x, double y) {
    StringBuilder text = new StringBuilder(x + " " + y);
    ordinates.chars().forEach(ordinate -> text.append(' ').append(1 + random.nextInt(50)));
    return text.toString();
  }

  private double ordinate() {
    return onLattice ? 2 * random.nextInt(9) : 16 * random.nextDouble();
  }

  private String place() {
    return vertex(ordinate(), ordinate());
  }

  private List<String> walk() {
    if (!onLattice) {
      return Stream.generate(this::place).limit(2 + random.nextInt(3)).toList();
    }
    List<String> points = new ArrayList<>();
    double x = ordinate() - 4;
    double y = ordinate();
    for (int steps = 2 + random.nextInt(3); steps > 0; steps--) {
      points.add(vertex(x, y));
      int length = 2 + 2 * random.nextInt(3);
      x += length;
      y += length * (random.nextInt(3) - 1);
    }
    return points;
  }

  /** A square, perhaps with a hole, or half of one. */
  private String blocks() {
    double x = ordinate() - 4;
    double y = ordinate() - 4;
    int side = 6 + 2 * random.nextInt(4);
    return switch (random.nextInt(3)) {
      case 0 -> ring(List.of(vertex(x, y), vertex(x + side, y), vertex(x, y + side)));
      case 1 -> square(x, y, side);
      default -> square(x, y, side) + ", " + square(x + 2, y + 2, side - 4);
    };
  }

  private String square(double x, double y, int side) {
    return ring(
        List.of(
            vertex(x, y), vertex(x + side, y), vertex(x + side, y + side), vertex(x, y + side)));
  }

  private String star() {
    double x = 4 + ordinate() / 2;
    double y = 4 + ordinate() / 2;
    int corners = 5 + random.nextInt(6);
    List<String> points = new ArrayList<>();
    for (int i = 0; i < corners; i++) {
      double angle = 2 * Math.PI * (i + random.nextDouble()) / corners;
      double radius = 0.2 + 7 * random.nextDouble();
      points.add(vertex(x + radius * StrictMath.cos(angle), y + radius * StrictMath.sin(angle)));
    }
    return ring(points);
  }

  private static String ring(List<String> corners) {
    return text(Stream.concat(corners.stream(), Stream.of(corners.get(0))).toList());
  }

  private static String text(List<String> points) {
    return "(" + String.join(", ", points) + ")";
  }
}
