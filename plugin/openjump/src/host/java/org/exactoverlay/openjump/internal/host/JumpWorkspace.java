package org.exactoverlay.openjump.internal.host;

import com.vividsolutions.jump.util.Blackboard;
import com.vividsolutions.jump.workbench.Logger;
import com.vividsolutions.jump.workbench.model.Layer;
import com.vividsolutions.jump.workbench.model.LayerManager;
import com.vividsolutions.jump.workbench.model.StandardCategoryNames;
import com.vividsolutions.jump.workbench.model.UndoableCommand;
import com.vividsolutions.jump.workbench.plugin.AbstractPlugIn;
import com.vividsolutions.jump.workbench.plugin.PlugInContext;
import com.vividsolutions.jump.workbench.ui.HTMLFrame;
import com.vividsolutions.jump.workbench.ui.SelectionManager;
import com.vividsolutions.jump.workbench.ui.plugin.PersistentBlackboardPlugIn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.exactoverlay.openjump.internal.dialog.MapLayer;
import org.exactoverlay.openjump.internal.dialog.OverlayDialog;
import org.exactoverlay.openjump.internal.dialog.Workspace;
import org.exactoverlay.openjump.internal.job.LayerSnapshot;

/** The active OpenJUMP project. */
final class JumpWorkspace implements Workspace {
  private static final String SETTINGS = "org.exactoverlay.";

  private final PlugInContext context;
  private final List<JumpLayer> layers;

  JumpWorkspace(PlugInContext context) {
    this.context = context;
    SelectionManager selection = context.getLayerViewPanel().getSelectionManager();
    layers =
        context.getLayerManager().getLayers().stream()
            .map(layer -> new JumpLayer(layer, selection.getFeaturesWithSelectedItems(layer)))
            .toList();
  }

  @Override
  public List<MapLayer> layers() {
    return List.copyOf(layers);
  }

  @Override
  public List<MapLayer> highlightedLayers() {
    return Arrays.stream(context.getSelectedLayers())
        .<MapLayer>flatMap(chosen -> layers.stream().filter(each -> each.layer().equals(chosen)))
        .toList();
  }

  @Override
  public void add(LayerSnapshot result, LayerSnapshot issues) {
    LayerManager manager = context.getLayerManager();
    List<Layer> added = new ArrayList<>(List.of(NewLayers.result(result, manager)));
    if (!issues.rows().isEmpty()) {
      added.add(NewLayers.issues(issues, manager));
    }
    AbstractPlugIn.execute(new AddLayers(manager, added), context);
  }

  @Override
  public void report(String title, List<String> summary, List<String> warnings) {
    HTMLFrame output = context.getOutputFrame();
    output.createNewDocument();
    output.addHeader(2, title);
    warnings.forEach(warning -> output.addText("Warning: " + warning));
    summary.forEach(output::addText);
    String more = " The summary is in Window > Output Window.";
    if (warnings.isEmpty()) {
      context.getWorkbenchFrame().setStatusMessage("Added " + title + "." + more);
    } else {
      context.getWorkbenchFrame().warnUser("Added " + title + ", with warnings." + more);
    }
  }

  @Override
  public void log(Throwable failure) {
    Logger.error(OverlayDialog.TITLE + " failed", failure);
  }

  @Override
  public Optional<String> recall(String key) {
    return Optional.ofNullable(settings().get(SETTINGS + key)).map(Object::toString);
  }

  @Override
  public void remember(String key, String value) {
    settings().put(SETTINGS + key, value);
  }

  private Blackboard settings() {
    return PersistentBlackboardPlugIn.get(context.getWorkbenchContext());
  }

  private static final class AddLayers extends UndoableCommand {
    private final LayerManager manager;
    private final List<Layer> layers;
    private final boolean hadCategory;

    AddLayers(LayerManager manager, List<Layer> layers) {
      super(OverlayDialog.TITLE);
      this.manager = manager;
      this.layers = layers;
      hadCategory = manager.getCategory(StandardCategoryNames.RESULT) != null;
    }

    @Override
    public void execute() {
      // First, so that the new layers are drawn over their inputs.
      manager.addCategory(StandardCategoryNames.RESULT, 0);
      for (Layer layer : layers) {
        manager.addLayer(StandardCategoryNames.RESULT, layer);
        // Removing a layer drops its listener, which a redo must bring back.
        layer.setLayerManager(manager);
      }
    }

    @Override
    public void unexecute() {
      layers.forEach(manager::remove);
      if (!hadCategory && manager.getCategory(StandardCategoryNames.RESULT) != null) {
        manager.removeIfEmpty(manager.getCategory(StandardCategoryNames.RESULT));
      }
    }
  }
}
