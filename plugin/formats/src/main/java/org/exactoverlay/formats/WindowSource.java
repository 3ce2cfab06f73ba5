package org.exactoverlay.formats;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;

/** Says where a layer's features are wanted, once the reader has found its CRS. */
@FunctionalInterface
public interface WindowSource {
  /**
   * Boxes in the layer's coordinates, or empty to have every feature read.
   *
   * @param crs the layer's, as {@link CrsDefinition#spelling} gives it
   */
  Optional<List<Envelope>> boxesIn(Optional<String> crs) throws IOException;
}
