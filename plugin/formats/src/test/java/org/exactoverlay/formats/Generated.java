package org.exactoverlay.formats;

import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.feature.collection.AbstractFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.filter.identity.FeatureIdImpl;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

/** A layer that makes each feature when it is asked for, and counts the passes over it. */
final class Generated extends AbstractFeatureCollection {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private final int size;
  private final IntFunction<Object[]> rows;
  int passes;

  /** The fields have the classes of the first row's values. */
  Generated(List<String> names, int size, IntFunction<Object[]> rows) {
    super(Fixtures.layer(names, new Object[][] {rows.apply(0)}).getSchema());
    this.size = size;
    this.rows = rows;
  }

  /** Squares in no order of place, with four fields. */
  static Generated buildings(int size) {
    return new Generated(
        List.of("id", "use", "height", "address"),
        size,
        i ->
            Fixtures.row(
                square(new SplittableRandom(i)),
                size - i,
                "Büro " + i % 7,
                i / 8.0,
                i + " High Street"));
  }

  static Geometry square(SplittableRandom random) {
    double x = random.nextInt(80_000) / 1024.0;
    double y = random.nextInt(80_000) / 1024.0;
    double[] ring = {x, y, x, y + 0.5, x + 0.5, y + 0.5, x + 0.5, y, x, y};
    return FACTORY.createPolygon(new PackedCoordinateSequence.Double(ring, 2, 0));
  }

  @Override
  protected Iterator<SimpleFeature> openIterator() {
    passes++;
    return IntStream.range(0, size)
        .<SimpleFeature>mapToObj(
            i ->
                new SimpleFeatureImpl(rows.apply(i), schema, new FeatureIdImpl("test." + i), false))
        .iterator();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public ReferencedEnvelope getBounds() {
    throw new AssertionError("a writer finds the extent as it goes");
  }
}
