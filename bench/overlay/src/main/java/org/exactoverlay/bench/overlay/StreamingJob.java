package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.exactoverlay.formats.CrsDefinition;
import org.exactoverlay.formats.LayerFiles;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WriteOptions;
import org.exactoverlay.testkit.Layer;
import org.exactoverlay.testkit.PolygonFiles;
import org.exactoverlay.testkit.random.Places;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.identity.FeatureIdImpl;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * A command on generated files of any size, which our own writer makes once.
 *
 * @param size its buildings or edges
 * @param weighted the sum over the result's rows of area times year, by JTS. It is wrong if a row
 *     is lost, or has another feature's fields
 */
record StreamingJob(String operation, Path first, Path second, long size, double weighted) {
  private static final long SEED = 1;
  private static final int COLUMNS = 5;
  private static final double TOLERANCE = 1e-9;

  /** So many buildings with four fields, in no spatial order, against the communes. */
  static StreamingJob buildings(int count, String extension) throws IOException {
    Path file = Programs.workFolder().resolve("streaming-buildings-" + count + "." + extension);
    Path known = file.resolveSibling("streaming-buildings-" + count + ".area");
    if (!Files.exists(file)) {
      List<Geometry> communes = Layer.COMMUNES.read();
      WriteOptions options = WriteOptions.defaults().withCrs(CrsDefinition.parse("EPSG:4326"));
      write(file, options, count, () -> buildings(communes));
    }
    if (!Files.exists(known)) {
      List<Geometry> communes = Layer.COMMUNES.read();
      BuildingAreas areas = new BuildingAreas(communes);
      IntFunction<Geometry> again = buildings(communes);
      double weighted =
          IntStream.range(0, count)
              .mapToDouble(i -> BuildingFiles.year(i) * areas.of(again.apply(i)))
              .sum();
      Files.writeString(known, Double.toString(weighted));
    }
    double weighted = Double.parseDouble(Files.readString(known));
    return new StreamingJob("intersection", file, Layer.COMMUNES.file(), count, weighted);
  }

  /** To be asked for each in turn. */
  private static IntFunction<Geometry> buildings(List<Geometry> communes) {
    Places places = new Places(communes, SEED);
    return i -> places.buildings(1).get(0);
  }

  /** So many copies of the house and the senate districts side by side. They have no CRS. */
  static StreamingJob districts(int copies) throws IOException {
    List<List<Geometry>> layers = List.of(Layer.HOUSE.read(), Layer.SENATE.read());
    Envelope extent = new Envelope();
    layers.forEach(layer -> layer.forEach(g -> extent.expandToInclude(g.getEnvelopeInternal())));
    List<Path> files = new ArrayList<>();
    for (List<Geometry> layer : layers) {
      String name = "streaming-" + (files.isEmpty() ? "house-" : "senate-") + copies + ".gpkg";
      Path file = Programs.workFolder().resolve(name);
      files.add(file);
      IntFunction<Geometry> moved =
          i -> {
            int row = i / layer.size() / COLUMNS;
            return AffineTransformation.translationInstance(
                    i / layer.size() % COLUMNS * Math.ceil(extent.getWidth() + 1),
                    row * Math.ceil(extent.getHeight() + 1))
                .transform(layer.get(i % layer.size()));
          };
      if (!Files.exists(file)) {
        write(file, WriteOptions.defaults(), copies * layer.size(), () -> moved);
      }
    }
    // A row's year is its house district's, and null where it has none.
    List<Geometry> house = layers.get(0);
    double weighted =
        IntStream.range(0, copies * house.size())
            .mapToDouble(i -> BuildingFiles.year(i) * house.get(i % house.size()).getArea())
            .sum();
    long edges = copies * (Figures.edges(house) + Figures.edges(layers.get(1)));
    return new StreamingJob("union", files.get(0), files.get(1), edges, weighted);
  }

  /** With a building's four fields. */
  static void write(
      Path file, WriteOptions options, int count, Supplier<IntFunction<Geometry>> pass)
      throws IOException {
    SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
    type.setName("generated");
    type.add("geom", Geometry.class, (CoordinateReferenceSystem) null);
    type.add("ref", String.class);
    type.add("use", String.class);
    type.add("year", Integer.class);
    type.add("height", Double.class);
    SimpleFeatureType schema = type.buildFeatureType();
    List<SimpleFeature> features =
        new AbstractList<>() {
          private IntFunction<Geometry> geometries = pass.get();

          // The writer makes whole passes, in order.
          @Override
          public SimpleFeature get(int i) {
            geometries = i == 0 ? pass.get() : geometries;
            List<Object> values = new ArrayList<>(List.of(geometries.apply(i)));
            values.addAll(BuildingFiles.values(i));
            return new SimpleFeatureImpl(values, schema, new FeatureIdImpl("generated." + i));
          }

          @Override
          public int size() {
            return count;
          }
        };
    LayerFiles.write(
        new ListFeatureCollection(schema, features), file, options.withOverwrite(true));
  }

  boolean isParquet() {
    return first.toString().endsWith(".parquet");
  }

  /** A GeoPackage is read by a reader that is not under test. */
  void check(Path out) {
    DoubleSummaryStatistics rows = new DoubleSummaryStatistics();
    BiConsumer<Geometry, Object> add =
        (geometry, year) ->
            rows.accept(year instanceof Number number ? number.intValue() * geometry.getArea() : 0);
    if (isParquet()) {
      try (SimpleFeatureIterator all =
          LayerFiles.read(out, ReadOptions.defaults()).featuresWithoutCrs().features()) {
        while (all.hasNext()) {
          SimpleFeature row = all.next();
          add.accept((Geometry) row.getDefaultGeometry(), row.getAttribute("year"));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    } else {
      PolygonFiles.geoPackage(out, "year", add);
    }
    Disagreement.unlessClose(
        "The rows' area times year", weighted, rows.getSum(), TOLERANCE * weighted);
  }
}
