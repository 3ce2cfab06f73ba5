package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.exactoverlay.bench.overlay.Row.Verdict;
import org.exactoverlay.testkit.Layer;
import org.exactoverlay.testkit.random.Places;
import org.locationtech.jts.geom.Geometry;

/** Whole processes on many small features, where the files cost more than the overlay. */
final class BuildingSection implements Section {
  private static final long SEED = 1;
  private static final double SITE_RADIUS = 0.02;
  private static final double SITE_SECONDS = 2;
  private static final double TOLERANCE = 1e-8;

  @Override
  public String name() {
    return "buildings";
  }

  @Override
  public List<String> cases() {
    return List.of("communes", "site");
  }

  @Override
  public Row measure(String name, Effort effort) throws IOException {
    Tool.OURS.version();
    List<Geometry> communes = Layer.COMMUNES.read();
    Places places = new Places(communes, SEED);
    Path out = Programs.workFolder().resolve("buildings-out.gpkg");
    Files.deleteIfExists(out);
    return name.equals("site")
        ? site(places.buildings(1_000_000), out, effort)
        : communes(places.buildings(300_000), communes, effort);
  }

  private static Row communes(List<Geometry> buildings, List<Geometry> communes, Effort effort)
      throws IOException {
    Path file = BuildingFiles.of("buildings", buildings);
    List<Path> inputs = List.of(file, Layer.COMMUNES.file());
    double area = new BuildingAreas(communes).of(buildings);
    Command ours =
        new Command(
            Tool.OURS.title,
            Command.OURS,
            "",
            List.of("intersection", file, Layer.COMMUNES.file()),
            "gpkg",
            out -> checkArea(out, area));
    double seconds = Race.medians(effort, ours.contender())[0];
    return GdalCopy.against(
        "300,000 buildings × communes",
        ours,
        seconds,
        inputs,
        new GdalCopy.Target(2, 600_000_000),
        effort);
  }

  /** Start-up is the same command on a file that holds one building. */
  private static Row site(List<Geometry> buildings, Path out, Effort effort) throws IOException {
    List<Geometry> one = List.of(busiest(buildings));
    List<Geometry> site = List.of(one.get(0).getCentroid().buffer(SITE_RADIUS, 8));
    Path mask = BuildingFiles.of("site", site);
    double[] seconds =
        Race.medians(
            effort,
            clip(
                "a million",
                BuildingFiles.of("million", buildings),
                mask,
                out,
                new BuildingAreas(site).of(buildings)),
            clip("start-up", BuildingFiles.of("building", one), mask, out, Figures.area(one)));
    double work = Math.max(0, seconds[0] - seconds[1]);
    long clipped = buildings.stream().filter(site.get(0)::intersects).count();
    return Row.single(
            "File to file: a site from 1,000,000 buildings within -Xmx256m, beyond start-up",
            Units.time(work),
            "≤ " + Units.time(SITE_SECONDS),
            Verdict.of(work <= SITE_SECONDS))
        .noting(
            Units.count(clipped) + " buildings; the whole process takes " + Units.time(seconds[0]));
  }

  /** Of the first hundred, the one with the most others around it, which is in a town. */
  private static Geometry busiest(List<Geometry> buildings) {
    Geometry best = buildings.get(0);
    long most = 0;
    for (Geometry building : buildings.subList(0, 100)) {
      long near =
          buildings.subList(0, 20_000).stream()
              .filter(
                  other ->
                      other.getEnvelopeInternal().distance(building.getEnvelopeInternal())
                          < SITE_RADIUS)
              .count();
      best = near > most ? building : best;
      most = Math.max(most, near);
    }
    return best;
  }

  private static Contender<Programs.Exit> clip(
      String name, Path file, Path mask, Path out, double area) {
    return new Contender<>(
        name,
        () ->
            Tool.OURS.run(
                Map.of("EXACT_OVERLAY_OPTS", "-Xmx256m"), List.of("clip", file, mask, "-o", out)),
        exit -> check(exit, out, area));
  }

  private static void check(Programs.Exit exit, Path out, double area) {
    exit.orThrow();
    checkArea(out, area);
    Programs.remove(out);
  }

  private static void checkArea(Path out, double area) {
    Disagreement.unlessClose(
        "The area", area, Figures.area(LayerFiles.read(out)), TOLERANCE * area);
  }
}
