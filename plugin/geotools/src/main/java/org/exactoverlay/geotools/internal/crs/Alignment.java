package org.exactoverlay.geotools.internal.crs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.LayerCrs;
import org.exactoverlay.geotools.internal.input.Progress;
import org.exactoverlay.geotools.internal.text.Words;
import org.exactoverlay.internal.crs.Separation;
import org.exactoverlay.internal.crs.definition.Box;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Names;
import org.exactoverlay.internal.crs.projection.Projector;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Brings layers into one CRS, or stops where it cannot be sure of their place. */
public final class Alignment {
  /** Degrees by which a world layer may be too wide through rounding. */
  private static final double OVERHANG = 1e-3;

  private final CrsSettings settings;
  private final InvalidInput invalid;
  private final List<String> notes;
  private final List<String> warnings;
  private final Progress progress;

  /** The layers, each as one for each CRS that its files have; and which layer each is of. */
  private final List<InputLayer> layers = new ArrayList<>();

  private final List<Integer> owners = new ArrayList<>();
  private final Map<Integer, Footprint> footprints = new HashMap<>();
  private final ShiftChoice shifts;
  private final HeightConversion heights;

  /** The layer whose CRS is taken for those that have none. */
  private int reference;

  public Alignment(
      CrsSettings settings,
      InvalidInput invalid,
      List<String> notes,
      List<String> warnings,
      Progress progress) {
    this.settings = settings;
    this.invalid = invalid;
    this.notes = notes;
    this.warnings = warnings;
    this.progress = progress;
    shifts = new ShiftChoice(settings, warnings);
    heights = new HeightConversion(notes, warnings, progress);
  }

  /**
   * Gives the layers in the same order.
   *
   * @param keptWhole the layers of which the result has features that meet no other layer
   */
  public List<InputLayer> align(List<InputLayer> given, IntPredicate keptWhole) {
    List<FilesByCrs> splits = new ArrayList<>();
    List<InputLayer> read = new ArrayList<>();
    for (InputLayer layer : given) {
      FilesByCrs split =
          new FilesByCrs(
              layer, settings.assumeSame() ? Map.of() : layer.spec().crsByFile(), progress);
      read.addAll(split.groups());
      owners.addAll(Collections.nCopies(split.groups().size(), splits.size()));
      splits.add(split);
    }
    InputLayer first = read.get(0);
    reference = reference(read);
    for (int i = 0; i < read.size(); i++) {
      layers.add(i == reference ? read.get(i) : withCrsToGoBy(read, i));
      Wrapping.warning(layers.get(i)).ifPresent(warnings::add);
    }
    String named = settings.target();
    LayerCrs target = named == null ? layers.get(reference).system() : LayerCrs.of(named);
    List<InputLayer> aligned = new ArrayList<>();
    for (int owner = 0; owner < given.size(); owner++) {
      boolean whole = given.size() == 1 || keptWhole.test(owner);
      List<InputLayer> groups = new ArrayList<>();
      for (int i = owners.indexOf(owner); i <= owners.lastIndexOf(owner); i++) {
        groups.add(target == null ? layers.get(i) : into(target, i, whole));
      }
      InputLayer layer = splits.get(owner).join(groups);
      // The first layer's CRS is the result's, and a guess at it is not written down.
      aligned.add(reference == 0 ? layer : layer.in(first.system(), layer.reprojected()));
      if (owner > 0) {
        warnIfApart(aligned.get(0), aligned.get(owner), owners.indexOf(owner));
      }
    }
    shifts.requireGridUsed(layers.stream().anyMatch(layer -> layer.extent().isNull()));
    return aligned;
  }

  /** The first layer that has a CRS, but for options that speak of the first layer's own. */
  private int reference(List<InputLayer> read) {
    if (settings.assumeSame() || settings.target() != null || allSpeltAlike(read)) {
      return 0;
    }
    return IntStream.range(0, read.size())
        .filter(i -> says(read.get(i).system()))
        .findFirst()
        .orElse(0);
  }

  /** Then no CRS needs to be interpreted. */
  private static boolean allSpeltAlike(List<InputLayer> read) {
    LayerCrs first = read.get(0).system();
    return first != null
        && read.stream().map(InputLayer::system).allMatch(own -> own != null && own.speltAs(first));
  }

  private InputLayer withCrsToGoBy(List<InputLayer> read, int index) {
    InputLayer layer = read.get(index);
    InputLayer model = read.get(reference);
    LayerCrs own = layer.system();
    LayerCrs models = model.system();
    if (!settings.assumeSame()) {
      if (own != null && models != null && (own.speltAs(models) || (says(own) && says(models)))) {
        return layer;
      }
      String lacking =
          !says(own) && !says(models)
              ? model.name() + " and " + layer.name() + " have"
              : (says(models) ? layer : model).name() + " has";
      warnings.add(
          lacking
              + " no CRS, as when a .prj file is missing. "
              + (read.size() > 2 && says(models)
                  ? "It was taken to be in that of " + model.name() + "."
                  : "Both layers' coordinates were taken to be in one system."));
    }
    return layer.in(models, layer.reprojected());
  }

  /** Programs fill in a nameless local plane where they must have a CRS and know none. */
  private static boolean says(@Nullable LayerCrs crs) {
    return crs != null
        && !(crs.isUnderstood()
            && crs.definition().base() == null
            && Names.key(crs.definition().name())
                .matches("(undefined|unknown|generic|wildcard).*"));
  }

  private InputLayer into(LayerCrs crs, int index, boolean whole) {
    InputLayer layer = layers.get(index);
    LayerCrs own = layer.system();
    if (own == null) {
      throw new InvalidLayerException(
          layer.name()
              + " has no CRS, so it cannot be moved into the target CRS. Name its CRS with --crs.",
          null);
    }
    if (own.speltAs(crs) || layer.extent().isNull()) {
      return layer.in(crs, layer.reprojected());
    }
    Definition declared = own.definition(layer.name());
    Definition declaredTarget = crs.definition(layers.get(reference).name());
    return heights.apply(
        horizontally(crs, index, declared, declaredTarget, whole), declared, declaredTarget);
  }

  private InputLayer horizontally(
      LayerCrs crs, int index, Definition declared, Definition declaredTarget, boolean whole) {
    InputLayer layer = layers.get(index);
    InputLayer unmoved = layer.in(crs, layer.reprojected());
    InputLayer first = layers.get(0);
    Definition source = Frame.asUsed(declared, layer.extent());
    Definition target =
        settings.target() == null ? Frame.asUsed(declaredTarget, first.extent()) : declaredTarget;
    if (declared.sameAs(declaredTarget)) {
      return unmoved;
    } else if (source.eastFirst().sameAs(target.eastFirst())) {
      return inOrder(unmoved, source, target);
    }
    try {
      return move(crs, index, source, target, whole ? null : reach(index));
    } catch (CrsException e) {
      throw new InvalidLayerException(
          ("Cannot reproject %s from %s to %s: %s. Name another CRS with --crs if one is wrong, or"
                  + " use --assume-same-crs if the coordinates are in one system.")
              .formatted(layer.name(), name(source), name(target), e.reason()),
          e);
    }
  }

  private InputLayer move(
      LayerCrs crs, int index, Definition source, Definition target, @Nullable Footprint reach) {
    InputLayer layer = layers.get(index);
    Projector from = new Projector(source);
    Projector to = new Projector(target);
    Footprint own = Footprint.of(layer, from, Box.WORLD);
    footprints.put(index, own);
    List<double[]> places = (reach == null ? own : own.within(reach)).places();
    ShiftChoice.Chosen chosen = shifts.choose(layer.name(), source.datum(), target.datum(), places);
    CoordinateTransform transform =
        new CoordinateTransform(source, from, chosen.shift(), target, to);
    String note = "Reprojected " + layer.name() + " from " + name(source) + " to " + name(target);
    InputLayer moved;
    if (transform.movesNothing(layer)) {
      moved = inOrder(layer.in(crs, layer.reprojected()), source, target);
      if (!source.datum().coincides(target.datum()) && !places.isEmpty()) {
        notes.add(note + ", which moves no coordinate.");
      }
    } else {
      try {
        moved =
            new Reprojection(layer, transform, domain(to), reach)
                .apply(crs, owners.get(index), invalid, progress);
      } catch (Reprojection.OutOfRange e) {
        throw outOfRange(layer, e, target, to.domain());
      }
      notes.add(note + ".");
    }
    chosen.note().ifPresent(notes::add);
    return moved;
  }

  /** The first layer matters where any other is, and the others matter where the first is. */
  private Footprint reach(int index) {
    Footprint reach = new Footprint(List.of());
    for (int i = 0; i < layers.size(); i++) {
      if ((owners.get(i) == 0) != (owners.get(index) == 0)) {
        reach = reach.and(footprint(i));
      }
    }
    return reach.withMargin();
  }

  private Footprint footprint(int index) {
    return footprints.computeIfAbsent(
        index,
        i -> {
          InputLayer layer = layers.get(i);
          Definition system = Objects.requireNonNull(layer.system()).definition(layer.name());
          Projector projector = new Projector(Frame.asUsed(system, layer.extent()));
          return Footprint.of(layer, projector, projector.domain());
        });
  }

  /** Where the first layer runs past the edge of its map, as from 0 to 360, the others follow. */
  private Box domain(Projector target) {
    Box domain = target.domain();
    Envelope first = layers.get(0).extent();
    double[] low = {first.getMinX(), first.getMinY()};
    double[] high = {first.getMaxX(), first.getMaxY()};
    if (settings.target() != null
        || !target.repeats()
        || first.isNull()
        || !target.inverse(low)
        || !target.inverse(high)
        || Math.max(domain.west() - low[0], high[0] - domain.east()) < OVERHANG) {
      return domain;
    }
    double middle =
        low[0] >= domain.middle() && high[0] <= domain.middle() + 360
            ? domain.east()
            : (low[0] + high[0]) / 2;
    return new Box(middle - 180, domain.south(), middle + 180, domain.north());
  }

  private static InvalidLayerException outOfRange(
      InputLayer layer, Reprojection.OutOfRange e, Definition target, Box domain) {
    String longitudes =
        domain.east() - domain.west() >= 360
            ? ""
            : String.format(
                Locale.ROOT,
                "longitudes %.0f to %.0f and ",
                Box.WORLD.near(domain.west()),
                Box.WORLD.near(domain.east()));
    return new InvalidLayerException(
        String.format(
            Locale.ROOT,
            "%s, %s: cannot reproject it, as %s holds only %slatitudes %.1f to %.1f, and the result"
                + " needs it beyond them. Choose a CRS that holds both layers, such as"
                + " --target-crs EPSG:4326.",
            layer.name(),
            layer.describe(e.feature),
            name(target),
            longitudes,
            domain.south(),
            domain.north()),
        e);
  }

  /**
   * Two spellings of one CRS that differ in axis order seldom mean that the data does. It is taken
   * to only where the layers meet that way and no other, or where the user named the target.
   */
  private InputLayer inOrder(InputLayer layer, Definition source, Definition target) {
    InputLayer first = layers.get(0);
    Envelope here = first.extent();
    Envelope there = layer.extent();
    boolean named = settings.target() != null;
    if (source.northFirst() == target.northFirst()
        || !(named || here.intersects(Separation.swapped(there)))) {
      return layer;
    } else if (!named && here.intersects(there)) {
      warnings.add(
          ("%s and %s declare one CRS in opposite axis orders. Their coordinates were taken to be"
                  + " in the same order; if they are not, the result is wrong.")
              .formatted(first.name(), layer.name()));
      return layer;
    }
    notes.add(
        "Swapped the axes of "
            + layer.name()
            + " into the order of "
            + (named ? name(target) : first.name())
            + ".");
    return layer.withGeometries(feature -> swapAxes(layer.geometries().get(feature)), progress);
  }

  private static Geometry swapAxes(Geometry geometry) {
    return Paths.editAll(
        geometry,
        point -> {
          double x = point.x;
          point.x = point.y;
          point.y = x;
        });
  }

  /** A layer of which nothing is left is compared in longitude and latitude. */
  private void warnIfApart(InputLayer first, InputLayer layer, int index) {
    boolean lost = first.extent().isNull() || layer.extent().isNull();
    if (!lost) {
      Separation.warning(first.name(), first.extent(), layer.name(), layer.extent())
          .ifPresent(warnings::add);
    } else if (!layers.get(0).extent().isNull() && !layers.get(index).extent().isNull()) {
      Separation.warning(
              first.name(), footprint(0).extent(), layer.name(), footprint(index).extent())
          .ifPresent(warning -> warnings.add(warning + " Those are longitudes and latitudes."));
    }
  }

  private static String name(Definition system) {
    return Words.brief(system.name());
  }
}
