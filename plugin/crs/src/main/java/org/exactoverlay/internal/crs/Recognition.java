package org.exactoverlay.internal.crs;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.exactoverlay.internal.crs.definition.Datum;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Geographic;
import org.exactoverlay.internal.crs.definition.Heights;
import org.exactoverlay.internal.crs.registry.Registry;
import org.exactoverlay.internal.crs.text.EsriWriter;
import org.exactoverlay.internal.crs.text.WktReader;
import org.jspecify.annotations.Nullable;

/**
 * Finds a definition in the registry. A name or a code counts only where the figures bear it out,
 * because people edit a definition and leave its name.
 */
final class Recognition {
  /** Enough to tell ellipsoids apart, and to forgive one whose axes are printed short. */
  private static final double ELLIPSOID_METRES = 0.1;

  private Recognition() {}

  /** The registered system, or else the same definition with no code that it does not deserve. */
  static Definition of(Definition read) {
    Geographic base = read.base();
    if (base == null) {
      return read;
    }
    Definition coded = read.code() == null ? null : Registry.system(read.code());
    if (coded != null && matches(read, coded) && heightsFit(read.heights(), coded.heights())) {
      return asListed(read, coded);
    }
    Datum known = datum(base);
    // A shift is meant to be used unless it stands beside a code, as older programs always put one.
    boolean ownShift =
        !base.datum().toWgs84().isEmpty()
            && (known == null
                || (base.code() == null
                    && base.datum().code() == null
                    && !Registry.WGS84_DATUM.equals(known.code())));
    if (!ownShift && !read.isCompound()) {
      for (Definition candidate : candidates(read, known)) {
        if ((known == null || known.coincides(candidate.datum())) && matches(read, candidate)) {
          return asListed(read, candidate);
        }
      }
    }
    Datum given = base.datum();
    Datum datum =
        new Datum(
            known == null ? given.name() : known.name(),
            known == null ? null : known.code(),
            given.ellipsoid(),
            given.meridianName(),
            given.meridian(),
            ownShift ? given.toWgs84() : List.of());
    // A code that is newer than the registry cannot be checked, and other programs may know it.
    String code = coded == null ? read.code() : null;
    return read.withCode(code)
        .withBase(
            new Geographic(base.name(), read.isGeographic() ? code : null, datum, base.unit()));
  }

  private static List<Definition> candidates(Definition read, @Nullable Datum datum) {
    if (!read.isGeographic()) {
      return Registry.projectedNamed(read.name());
    } else if (datum == null) {
      return List.of();
    }
    // The systems of a datum differ in little but dimension, so the first is the usual one.
    return Registry.geographicOn(String.valueOf(datum.code()));
  }

  private static @Nullable Datum datum(Geographic base) {
    Datum given = base.datum();
    Definition coded = base.code() == null ? null : Registry.system(base.code());
    List<Datum> byCode =
        Stream.of(
                given.code() == null ? null : Registry.datum(given.code()),
                coded == null ? null : coded.datum())
            .filter(Objects::nonNull)
            .toList();
    List<Datum> byName = Registry.datumsNamed(given.name());
    List<Datum> bySystem =
        Registry.geographicNamed(base.name()).stream().map(Definition::datum).toList();
    List<Datum> byBoth = bySystem.stream().filter(byName::contains).toList();
    return Stream.of(byCode, byBoth, byName, bySystem)
        .flatMap(List::stream)
        .filter(datum -> datum.ellipsoid().within(ELLIPSOID_METRES, given.ellipsoid()))
        .min(Comparator.comparing(datum -> Math.abs(datum.meridian() - given.meridian()) > 1e-6))
        .orElse(null);
  }

  /** Esri's dialect cannot say everything, so what it would say of the system counts too. */
  private static boolean matches(Definition read, Definition listed) {
    if (listed.sameFigures(read) && axesFit(read, listed)) {
      return true;
    }
    return read.projection() != null
        && EsriWriter.write(listed.eastFirst())
            .map(WktReader::read)
            .filter(respelt -> respelt.sameFigures(read) && respelt.axes().equals(read.axes()))
            .isPresent();
  }

  private static boolean axesFit(Definition read, Definition listed) {
    return read.axes().isEmpty() || read.eastFirst().axes().equals(listed.eastFirst().axes());
  }

  private static boolean heightsFit(@Nullable Heights read, @Nullable Heights listed) {
    return read == null || listed == null || read.hasUnit(listed.unit());
  }

  /** With the axes that were read, and their heights if the listed system has none. */
  private static Definition asListed(Definition read, Definition listed) {
    Definition ordered = read.northFirst() ? listed.withAxes("ne") : listed.eastFirst();
    return listed.heights() != null
        ? ordered
        : ordered.withHeights(listed.name(), listed.code(), read.heights());
  }
}
