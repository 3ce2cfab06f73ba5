package org.exactoverlay.testkit.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;

/**
 * Judges whole layers of polygons that should not overlap, exactly, in about linear time. Where
 * edges are noded and directed with their insides on the left, those of neighbours cancel, and the
 * depth of cover can change only across the outline that is left.
 */
public final class Coverage {
  private final List<? extends Geometry> pieces;
  private final Outline outline;

  /** For polygonal geometries. */
  public Coverage(List<? extends Geometry> pieces) {
    this.pieces = pieces;
    outline = Outline.of(pieces);
  }

  /** Each piece is valid, they meet vertex for vertex, and no place is in two. */
  public Optional<String> fault() {
    return pieces.stream()
        .flatMap(piece -> Validity.fault(piece).stream())
        .findFirst()
        .or(() -> Contacts.nodingFault(pieces))
        .or(outline::depthFault);
  }

  /** The outline stays within reach of these layers' outlines, so no gap has opened. */
  public Optional<String> gapFault(List<List<Geometry>> layers, double reach) {
    List<Segment> allowed = new ArrayList<>();
    layers.forEach(layer -> allowed.addAll(Outline.of(layer).segments()));
    Set<Vertex> old =
        allowed.stream()
            .flatMap(edge -> Stream.of(edge.from().nearest(), edge.to().nearest()))
            .collect(Collectors.toSet());
    return outline.segments().stream()
        .flatMap(edge -> Stream.of(edge.from(), edge.to()))
        .filter(place -> old.add(place.nearest()))
        .filter(place -> allowed.stream().noneMatch(edge -> edge.isNear(place, reach)))
        .findFirst()
        .map(place -> "has a new gap at " + place);
  }
}
