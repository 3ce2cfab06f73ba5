package org.exactoverlay.geotools.internal.crs;

import java.util.List;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.Progress;
import org.exactoverlay.geotools.internal.text.Words;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.locationtech.jts.geom.Envelope;

/** Brings layers into the first layer's CRS, and says why when they do not meet there. */
public final class Alignment {
  private final InputLayer first;
  private final List<String> notes;
  private final List<String> warnings;
  private final Progress progress;

  public Alignment(InputLayer first, List<String> notes, List<String> warnings, Progress progress) {
    this.first = first;
    this.notes = notes;
    this.warnings = warnings;
    this.progress = progress;
  }

  public InputLayer align(InputLayer layer, boolean sameCrs) {
    InputLayer aligned = sameCrs ? layer : inFirstCrs(layer);
    Envelope here = first.extent();
    Envelope there = aligned.extent();
    if (!here.isNull() && !there.isNull() && !here.intersects(there)) {
      warnings.add(
          "%s (%s) and %s (%s) do not meet. %s"
              .formatted(
                  first.name(),
                  Words.extent(here),
                  layer.name(),
                  Words.extent(there),
                  likelyCause(here, there)));
    }
    return aligned;
  }

  private InputLayer inFirstCrs(InputLayer layer) {
    CoordinateReferenceSystem target = first.crs();
    CoordinateReferenceSystem source = layer.crs();
    if (target == null || source == null) {
      String lacking =
          target == null && source == null
              ? first.name() + " and " + layer.name() + " have"
              : (target == null ? first : layer).name() + " has";
      warnings.add(
          lacking
              + " no CRS, as when a .prj file is missing. Both layers' coordinates were taken to"
              + " be in one system.");
      return layer;
    }
    if (Spellings.same(source, target) || layer.extent().isNull()) {
      return layer;
    }
    try {
      Reprojection reprojection = Reprojection.between(layer, first);
      Reprojection.Effect effect = reprojection.effect();
      if (effect != Reprojection.Effect.MOVE && reprojection.shift() == Reprojection.Shift.NIL) {
        notes.add(
            "Reprojected %s from %s to %s, which moves no coordinate."
                .formatted(layer.name(), name(source), name(target)));
      }
      return switch (effect) {
        case NONE -> layer;
        case SWAP -> withAxesInOrder(layer);
        case MOVE -> reproject(layer, reprojection, source, target);
      };
    } catch (FactoryException e) {
      throw new InvalidLayerException(
          "Cannot reproject %s from %s to %s: %s"
              .formatted(layer.name(), name(source), name(target), e.getMessage()),
          e);
    }
  }

  private InputLayer reproject(
      InputLayer layer,
      Reprojection reprojection,
      CoordinateReferenceSystem source,
      CoordinateReferenceSystem target) {
    InputLayer moved = reprojection.apply(progress);
    notes.add(
        "Reprojected " + layer.name() + " from " + name(source) + " to " + name(target) + ".");
    if (reprojection.shift() == Reprojection.Shift.UNKNOWN) {
      warnings.add(
          "No datum shift is known from %s to %s, so %s may be off by metres or more."
              .formatted(name(source), name(target), layer.name()));
    }
    return moved;
  }

  /**
   * Two spellings of one CRS that differ in axis order seldom mean that the data does. It is taken
   * to only where the layers meet that way and no other.
   */
  private InputLayer withAxesInOrder(InputLayer layer) {
    Envelope here = first.extent();
    Envelope there = layer.extent();
    if (!here.intersects(swapped(there))) {
      return layer;
    }
    if (here.intersects(there)) {
      warnings.add(
          ("%s and %s declare one CRS in opposite axis orders. Their coordinates were taken to be"
                  + " in the same order; if they are not, the result is wrong.")
              .formatted(first.name(), layer.name()));
      return layer;
    }
    notes.add("Swapped the axes of " + layer.name() + " into the order of " + first.name() + ".");
    return Reprojection.swapAxes(layer);
  }

  private static String likelyCause(Envelope here, Envelope there) {
    if (here.intersects(swapped(there))) {
      return "They would with x and y swapped: one likely has latitude first.";
    } else if (couldBeDegrees(here) != couldBeDegrees(there)) {
      return "One looks like degrees and the other like metres or feet: a CRS is likely missing"
          + " or wrong.";
    } else if (couldBeDegrees(here) && Math.max(here.getMaxX(), there.getMaxX()) > 180) {
      return "One likely has longitudes from 0 to 360, and the other from -180 to 180.";
    }
    return "Either they cover different places, or one has the wrong CRS.";
  }

  private static boolean couldBeDegrees(Envelope extent) {
    return new Envelope(-360, 360, -180, 180).covers(extent);
  }

  private static Envelope swapped(Envelope box) {
    return box.isNull()
        ? box
        : new Envelope(box.getMinY(), box.getMaxY(), box.getMinX(), box.getMaxX());
  }

  private static String name(CoordinateReferenceSystem crs) {
    return Words.brief(crs.getName().getCode());
  }
}
