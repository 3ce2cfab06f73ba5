package org.exactoverlay.geotools.internal.crs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.LayerCrs;
import org.exactoverlay.geotools.internal.input.Progress;
import org.exactoverlay.geotools.internal.text.Words;
import org.exactoverlay.internal.crs.definition.Box;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Names;
import org.exactoverlay.internal.crs.projection.Projector;
import org.exactoverlay.internal.crs.shift.DatumShift;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Brings layers into one CRS, or stops where it cannot be sure of their place. */
public final class Alignment {
  /** A shift that is stated to be less accurate than this, in metres, gets a warning. */
  private static final double ROUGH = 15;

  /** Degrees by which a world layer may be too wide through rounding. */
  private static final double OVERHANG = 1e-3;

  private final CrsSettings settings;
  private final InvalidInput invalid;
  private final List<String> notes;
  private final List<String> warnings;
  private final Progress progress;
  private final List<InputLayer> layers = new ArrayList<>();
  private final Map<Integer, Footprint> footprints = new HashMap<>();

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
  }

  /**
   * Gives the layers in the same order.
   *
   * @param keptWhole the layers of which the result has features that meet no other layer
   */
  public List<InputLayer> align(List<InputLayer> read, IntPredicate keptWhole) {
    InputLayer first = read.get(0);
    for (InputLayer layer : read) {
      layers.add(layers.isEmpty() ? layer : withCrsToGoBy(first, layer));
      Wrapping.warning(layers.get(layers.size() - 1)).ifPresent(warnings::add);
    }
    LayerCrs target = settings.target() == null ? first.system() : LayerCrs.of(settings.target());
    List<InputLayer> aligned = new ArrayList<>();
    for (int i = 0; i < layers.size(); i++) {
      aligned.add(
          target == null
              ? layers.get(i)
              : into(target, i, layers.size() == 1 || keptWhole.test(i)));
      if (i > 0) {
        warnIfApart(aligned.get(0), aligned.get(i), i);
      }
    }
    return aligned;
  }

  private InputLayer withCrsToGoBy(InputLayer first, InputLayer layer) {
    LayerCrs own = layer.system();
    LayerCrs firsts = first.system();
    if (!settings.assumeSame()) {
      if (own != null && firsts != null && (own.speltAs(firsts) || (says(own) && says(firsts)))) {
        return layer;
      }
      String lacking =
          !says(own) && !says(firsts)
              ? first.name() + " and " + layer.name() + " have"
              : (says(firsts) ? layer : first).name() + " has";
      warnings.add(
          lacking
              + " no CRS, as when a .prj file is missing. Both layers' coordinates were taken to"
              + " be in one system.");
    }
    return layer.in(firsts, layer.reprojected());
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
    InputLayer unmoved = layer.in(crs, layer.reprojected());
    if (own.speltAs(crs) || layer.extent().isNull()) {
      return unmoved;
    }
    InputLayer first = layers.get(0);
    Definition declared = own.definition(layer.name());
    Definition declaredTarget = crs.definition(first.name());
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
    DatumShift shift = DatumShift.between(source.datum(), target.datum(), places);
    requireShift(layer, source, target, shift);
    Passage passage = new Passage(source, from, shift, target, to);
    String note = "Reprojected " + layer.name() + " from " + name(source) + " to " + name(target);
    InputLayer moved;
    if (passage.movesNothing(layer)) {
      moved = inOrder(layer.in(crs, layer.reprojected()), source, target);
      if (!source.datum().coincides(target.datum()) && !places.isEmpty()) {
        notes.add(note + ", which moves no coordinate.");
      }
    } else {
      try {
        moved =
            new Reprojection(layer, passage, domain(to), reach)
                .apply(crs, index, invalid, progress);
      } catch (Reprojection.OutOfRange e) {
        throw outOfRange(layer, e, target, to.domain());
      }
      notes.add(note + ".");
    }
    if (!shift.describe().isEmpty()) {
      notes.add("Datum shift for " + layer.name() + ": " + shift.describe() + ".");
    }
    return moved;
  }

  /** The first layer matters where any other is, and the others matter where the first is. */
  private Footprint reach(int index) {
    Footprint reach = new Footprint(List.of());
    for (int i = 0; i < layers.size(); i++) {
      if ((i == 0) != (index == 0)) {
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

  private void requireShift(
      InputLayer layer, Definition source, Definition target, DatumShift shift) {
    if (shift.accuracy() > ROUGH) {
      warnings.add(
          "The best datum shift known for %s is accurate only to %s m."
              .formatted(layer.name(), Words.number(Math.round(shift.accuracy()))));
    }
    double[] place = shift.unknownAt().orElse(null);
    if (place == null) {
      return;
    }
    String unknown =
        String.format(
            Locale.ROOT,
            "No datum shift without a grid file is known from %s to %s at longitude %.1f, latitude %.1f, so %s may be off by hundreds of metres.",
            Words.brief(source.datum().name()),
            Words.brief(target.datum().name()),
            place[0],
            place[1],
            layer.name());
    if (!settings.acceptError()) {
      throw new InvalidLayerException(
          unknown
              + " Name another CRS with --crs if one is wrong, use --assume-same-crs if the"
              + " coordinates are in one system, or go on with --accept-crs-error."
              + (shift.describe().isEmpty()
                  ? ""
                  : " A --target-crs on the layer's own datum may need no shift there."),
          null);
    }
    warnings.add(unknown);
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
    Consumer<Coordinate> swap =
        point -> {
          double x = point.x;
          point.x = point.y;
          point.y = x;
        };
    return Paths.like(
        geometry, Paths.parts(geometry).stream().map(part -> Paths.edit(part, swap)).toList());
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
