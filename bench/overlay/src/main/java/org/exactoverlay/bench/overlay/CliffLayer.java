package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.exactoverlay.testkit.Wkt;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.io.WKTWriter;
import org.locationtech.jts.precision.GeometryPrecisionReducer;

/** A small seeded layer in metres, to four decimals, that is hard on some tool. */
record CliffLayer(String name, List<Geometry> features) {
  /** The side of the square that each of the {@code village}'s houses has, on average. */
  static final int VILLAGE_SPACING = 30;

  private static final PrecisionModel DECIMALS = new PrecisionModel(10_000);
  private static final int TOWNS_ACROSS = 15;
  private static final int ZONES_ACROSS = 17;

  /** The layer of this name. Any name that starts with {@code layer} is 60 scattered discs. */
  static CliffLayer named(String name) {
    Random random = new Random((name.equals("corridors") ? "tracks" : name).hashCode());
    List<Geometry> features = draw(name.replaceFirst("(?<=layer)\\d+", ""), random);
    return new CliffLayer(
        name,
        features.stream().map(g -> GeometryPrecisionReducer.reducePointwise(g, DECIMALS)).toList());
  }

  private static List<Geometry> draw(String name, Random random) {
    int towns = TOWNS_ACROSS * TOWNS_ACROSS;
    Coordinate origin = new Coordinate(0, 0);
    return switch (name) {
      case "towns" -> each(60 * towns, i -> disc(near(town(i / 60), 60, random), 120, 32, 0));
      case "patches" -> each(towns, i -> disc(town(i), 90, 4, random.nextDouble()));
      case "buffers" -> each(1000, i -> disc(near(origin, 800, random), 600, 32, 0));
      case "buffers2" -> each(400, i -> disc(near(origin, 800, random), 600, 32, 0));
      case "houses" -> each(20_000, i -> house(near(origin, 1200, random), random));
      case "village" ->
          each(3000, i -> house(within(0, VILLAGE_SPACING * Math.sqrt(3000), random), random));
      case "layer" -> each(60, i -> disc(within(0, 1000, random), 60, 16, random.nextDouble()));
      case "points" -> each(100_000, i -> Figures.FACTORY.createPoint(near(origin, 1200, random)));
      case "tracks" -> each(200, i -> track(random));
      case "corridors" -> each(200, i -> track(random).buffer(15, 4));
      case "zones" -> each(ZONES_ACROSS * ZONES_ACROSS, CliffLayer::zone);
      case "flows" ->
          each(100_000, i -> line(within(-4000, 4000, random), within(-4000, 4000, random)));
      case "blade" -> Wkt.layer("LINESTRING(-5000 -30,5000 40)");
      case "copies" -> Collections.nCopies(2000, Figures.box(0, 0, 10, 10));
      case "corner" -> Wkt.layer("POINT(10 5)");
      default -> throw new IllegalArgumentException("There is no layer called " + name);
    };
  }

  /** Writes it as a table of WKT, and gives the file. */
  Path write() throws IOException {
    WKTWriter writer = new WKTWriter();
    writer.setPrecisionModel(DECIMALS);
    List<String> lines = new ArrayList<>(List.of("id,WKT"));
    features.forEach(feature -> lines.add(lines.size() + ",\"" + writer.write(feature) + '"'));
    Path folder = Files.createDirectories(Programs.workFolder().resolve("cliffs"));
    return Files.write(folder.resolve(name + ".csv"), lines);
  }

  private static List<Geometry> each(int count, IntFunction<Geometry> feature) {
    return IntStream.range(0, count).mapToObj(feature).toList();
  }

  private static Coordinate town(int number) {
    int row = number / TOWNS_ACROSS;
    return new Coordinate(1000.0 * (number % TOWNS_ACROSS), 1000.0 * row);
  }

  private static Geometry zone(int number) {
    int row = number / ZONES_ACROSS;
    return Figures.box(500.0 * (number % ZONES_ACROSS) - 4250, 500.0 * row - 4250, 500, 500);
  }

  private static Geometry house(Coordinate centre, Random random) {
    return disc(centre, 8, 4, random.nextDouble());
  }

  private static Geometry disc(Coordinate centre, double radius, int sides, double turn) {
    return AffineTransformation.rotationInstance(turn, centre.x, centre.y)
        .transform(Figures.star(centre.x, centre.y, sides, angle -> radius));
  }

  private static Geometry track(Random random) {
    return line(
        IntStream.range(0, 200)
            .mapToObj(i -> new Coordinate(20.0 * i - 2000, 300 * Math.sin(i / 15.0)))
            .map(fix -> near(fix, 5, random))
            .toArray(Coordinate[]::new));
  }

  private static Geometry line(Coordinate... points) {
    return Figures.FACTORY.createLineString(points);
  }

  private static Coordinate near(Coordinate centre, double spread, Random random) {
    return new Coordinate(
        random.nextGaussian(centre.x, spread), random.nextGaussian(centre.y, spread));
  }

  private static Coordinate within(double least, double most, Random random) {
    return new Coordinate(random.nextDouble(least, most), random.nextDouble(least, most));
  }
}
