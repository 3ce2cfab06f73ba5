package org.exactoverlay.openjump.internal.host;

import com.vividsolutions.jump.io.datasource.DataSource;
import com.vividsolutions.jump.workbench.Logger;
import com.vividsolutions.jump.workbench.model.Layer;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.openjump.core.ccordsys.srid.SRIDStyle;

/** What OpenJUMP has of a layer's CRS. It leaves the SRID at 0 for a shapefile with a .prj. */
final class LayerSystems {
  private static final String REMEMBERED = "org.exactoverlay.prj";

  private LayerSystems() {}

  /** 0 where there is none. */
  static int srid(Layer layer) {
    return layer.getStyle(SRIDStyle.class) instanceof SRIDStyle style
        ? Math.max(0, style.getSRID())
        : 0;
  }

  /** OpenJUMP has no place for a CRS without a code, so a result's is kept for later overlays. */
  static void remember(Layer layer, String prj) {
    layer.getBlackboard().put(REMEMBERED, prj);
  }

  /** The text of its .prj; empty where there is none. */
  static String prj(Layer layer) {
    if (layer.getBlackboard().get(REMEMBERED) instanceof String text) {
      return text;
    }
    try {
      Optional<Path> file = file(layer);
      String text =
          file.isEmpty() ? "" : new String(Files.readAllBytes(file.get()), StandardCharsets.UTF_8);
      // ArcGIS writes the id of its class for an unknown system.
      return text.replace("\uFEFF", "").strip().replaceFirst("^\\{[\\p{XDigit}-]{36}\\}$", "");
    } catch (IOException | IllegalArgumentException e) {
      Logger.warn("No CRS can be read for the layer " + layer.getName(), e);
      return "";
    }
  }

  private static Optional<Path> file(Layer layer) {
    return Optional.ofNullable(layer.getDataSourceQuery())
        .map(query -> query.getDataSource().getProperties().get(DataSource.URI_KEY))
        .map(Object::toString)
        .filter(uri -> uri.matches("(?i)file:.*\\.shp"))
        .map(uri -> uri.substring(0, uri.length() - 3) + (uri.endsWith("SHP") ? "PRJ" : "prj"))
        .map(uri -> Path.of(URI.create(uri)))
        .filter(Files::isRegularFile);
  }
}
