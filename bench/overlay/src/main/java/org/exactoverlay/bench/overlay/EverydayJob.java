package org.exactoverlay.bench.overlay;

import java.util.List;
import java.util.Locale;
import org.exactoverlay.testkit.random.Places;
import org.locationtech.jts.geom.Geometry;

/** Jobs on many small features, and the communes. */
enum EverydayJob {
  STUDY_AREA("The communes clipped by one disc"),
  BUILDINGS("500,000 buildings × communes"),
  POINTS("1,000,000 points × communes"),
  ROADS("100,000 roads × communes"),
  TRACKS("1,000 tracks × communes"),
  CATCHMENTS("2,000 catchments × communes"),
  CROWDED("1,000 crowded discs × communes"),
  HEXAGONS("Hexagons × communes"),
  ERASE("The communes less 5,000 discs"),
  DISSOLVE_BUFFERS("10,000 discs dissolved into five groups"),
  DISSOLVE_ZONES("The communes dissolved in runs of 400");

  private static final long SEED = 1;

  final String title;

  EverydayJob(String title) {
    this.title = title;
  }

  /**
   * The job with so many times its features. Where it has none but the communes, those lie side by
   * side so many times.
   */
  LayerJob of(List<Geometry> communes, int times) {
    Places places = new Places(communes, SEED);
    return switch (this) {
      case STUDY_AREA -> new LayerJob.Clip(copies(communes, times), places.crowd(1, 0.3, 0));
      case BUILDINGS -> new LayerJob.Intersection(places.buildings(500_000 * times), communes);
      case POINTS -> new LayerJob.Intersection(places.points(1_000_000 * times), communes);
      case ROADS -> new LayerJob.Intersection(places.roads(100_000 * times), communes);
      case TRACKS -> new LayerJob.Intersection(places.tracks(1_000 * times), communes);
      case CATCHMENTS -> new LayerJob.Intersection(places.discs(2_000 * times, 0.1), communes);
      case CROWDED -> new LayerJob.Intersection(places.crowd(1_000 * times, 0.03, 0.04), communes);
      case HEXAGONS ->
          new LayerJob.Intersection(places.hexagons(0.03 / Math.sqrt(times)), communes);
      case ERASE -> new LayerJob.Erase(communes, places.discs(5_000 * times, 0.05));
      case DISSOLVE_BUFFERS -> LayerJob.Dissolve.by(places.discs(10_000 * times, 0.05), i -> i % 5);
      case DISSOLVE_ZONES -> LayerJob.Dissolve.by(copies(communes, times), i -> i / 400);
    };
  }

  private static List<Geometry> copies(List<Geometry> layer, int times) {
    return times == 1 ? layer : Tiling.of(List.of(layer), times).get(0);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
