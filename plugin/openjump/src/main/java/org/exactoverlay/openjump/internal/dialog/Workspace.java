package org.exactoverlay.openjump.internal.dialog;

import java.util.List;
import java.util.Optional;
import org.exactoverlay.openjump.internal.job.LayerSnapshot;

/** The desktop, as the dialog needs it. Called on the UI thread. */
public interface Workspace {
  /** The vector layers; at least one. */
  List<MapLayer> layers();

  /** Those of {@link #layers} that are highlighted in the desktop's layer list. */
  List<MapLayer> highlightedLayers();

  /** Adds the result and, if it has rows, the issues, as one step to undo. */
  void add(LayerSnapshot result, LayerSnapshot issues);

  /** Shows plain text in the desktop's output window. */
  void report(String title, List<String> summary, List<String> warnings);

  /** Keeps a failure's details for a bug report. The user has been told. */
  void log(Throwable failure);

  /** A value given to {@link #remember}, in this run of the desktop or an earlier one. */
  Optional<String> recall(String key);

  /** Keeps a setting. */
  void remember(String key, String value);
}
