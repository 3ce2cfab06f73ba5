package org.exactoverlay.openjump.internal.dialog;

import java.util.List;
import org.exactoverlay.openjump.internal.job.FeatureSnapshot;
import org.exactoverlay.openjump.internal.job.Field;

/** A layer in the desktop's project. It does not change while the dialog, which is modal, is up. */
public interface MapLayer {
  /** As in the desktop's layer list. */
  String name();

  /** An EPSG code, or 0. */
  int srid();

  /** The text of its CRS, which counts where it has no SRID; empty if there is none. */
  String prj();

  /** Whether distances can be given in metres. */
  default boolean hasCrs() {
    return srid() != 0 || !prj().isEmpty();
  }

  /** Its attributes, less the geometry. */
  List<Field> fields();

  /** How many of its features are selected. */
  int selectedCount();

  /** Its features, with the values of the given fields. Called off the UI thread. */
  List<FeatureSnapshot> rows(List<Field> fields, boolean selectedOnly);
}
