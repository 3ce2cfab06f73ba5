package org.exactoverlay.openjump;

import static org.exactoverlay.openjump.testing.Screen.await;
import static org.exactoverlay.openjump.testing.Screen.choose;
import static org.exactoverlay.openjump.testing.Screen.click;
import static org.exactoverlay.openjump.testing.Screen.find;
import static org.exactoverlay.openjump.testing.Screen.get;

import com.vividsolutions.jump.feature.Feature;
import com.vividsolutions.jump.feature.FeatureCollection;
import com.vividsolutions.jump.workbench.JUMPWorkbench;
import com.vividsolutions.jump.workbench.WorkbenchContext;
import com.vividsolutions.jump.workbench.model.Layer;
import com.vividsolutions.jump.workbench.ui.WorkbenchFrame;
import java.awt.Frame;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import javax.swing.AbstractButton;
import javax.swing.JEditorPane;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JProgressBar;
import javax.swing.MenuElement;
import javax.swing.SwingUtilities;
import javax.swing.undo.UndoManager;
import org.exactoverlay.openjump.testing.Screen;
import org.openjump.core.ccordsys.srid.SRIDStyle;

/** Starts OpenJUMP in this JVM, works its menus, and writes down what it sees. */
public final class Analyst {
  private final Properties seen = new Properties();
  private final WorkbenchFrame frame;
  private final WorkbenchContext context;

  private Analyst(WorkbenchFrame frame) {
    this.frame = frame;
    context = frame.getContext();
  }

  /** The arguments are OpenJUMP's, and name six files to open. */
  public static void main(String[] arguments) {
    try {
      JUMPWorkbench.main(arguments);
      await("OpenJUMP's window", () -> window().isPresent());
      Analyst analyst = new Analyst(get(() -> window().orElseThrow()));
      await("six layers", () -> analyst.layers().size() == 6);
      analyst.intersectCountiesAndAquifers();
      analyst.undoAndRedo();
      analyst.cancelHouseBySenate();
      analyst.intersectInUnlistedSystems();
      analyst.clipSelection();
      try (Writer out = Files.newBufferedWriter(Path.of(System.getProperty("analyst.notes")))) {
        analyst.seen.store(out, null);
      }
    } catch (Throwable failure) {
      failure.printStackTrace();
      System.exit(1);
    }
    System.exit(0);
  }

  private static Optional<WorkbenchFrame> window() {
    return Arrays.stream(Frame.getFrames())
        .filter(each -> each instanceof WorkbenchFrame && each.isShowing())
        .map(WorkbenchFrame.class::cast)
        .findFirst();
  }

  private void intersectCountiesAndAquifers() throws InterruptedException {
    note("layers.before", names());
    openDialog("counties", "aquifers");
    click("issues");
    run();
    Layer layer = get(() -> layer("Intersection (counties, aquifers)"));
    FeatureCollection pieces = layer.getFeatureCollectionWrapper();
    List<Feature> features = pieces.getFeatures();
    note("area", features.stream().mapToDouble(f -> f.getGeometry().getArea()).sum());
    note("fields", String.join(",", pieces.getFeatureSchema().getAttributeNames()));
    note("srid", ((SRIDStyle) layer.getStyle(SRIDStyle.class)).getSRID());
    note(
        "aquifers.of.lubbock",
        features.stream()
            .filter(feature -> feature.getString("name").equals("Lubbock"))
            .map(feature -> feature.getString("AQ_NAME"))
            .collect(Collectors.joining(",")));
    note("layers.after", names());
    note(
        "output",
        get(
            () ->
                Screen.descendants(frame.getOutputFrame())
                    .filter(JEditorPane.class::isInstance)
                    .map(pane -> ((JEditorPane) pane).getText().replaceAll("\\s+", " "))
                    .collect(Collectors.joining())));
    note(
        "geotools.on.class.path",
        ClassLoader.getSystemResource("org/geotools/referencing/CRS.class") != null);
  }

  private void undoAndRedo() {
    Screen.run(() -> history().undo());
    note("layers.undone", names());
    Screen.run(() -> history().redo());
    note("layers.redone", names());
  }

  private void cancelHouseBySenate() throws InterruptedException {
    openDialog("house", "senate");
    click("run");
    await(
        "progress",
        () -> {
          int percent = find("progress", JProgressBar.class).getValue();
          if (percent > 0) {
            note("cancelled.at", percent);
            find("cancel", AbstractButton.class).doClick(0);
          }
          return percent > 0;
        });
    await("the cancelling", () -> Screen.message().startsWith("Cancelled"));
    click("cancel");
    await(
        "the job's thread to end",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("exact-overlay-job")));
    note("layers.cancelled", names());
    note("processes", ProcessHandle.current().descendants().count());
  }

  /** The second overlay takes the first one's result, whose CRS has no code. */
  private void intersectInUnlistedSystems() throws InterruptedException {
    String name = "custom_albers";
    for (String other : List.of("nad83_respelt", "counties")) {
      openDialog(name, other);
      run();
      name = "Intersection (" + name + ", " + other + ")";
      String result = name;
      List<Feature> pieces = get(() -> layer(result).getFeatureCollectionWrapper().getFeatures());
      note("area.with." + other, pieces.stream().mapToDouble(f -> f.getGeometry().getArea()).sum());
    }
    note(
        "area.in.albers",
        get(
            () ->
                layer("custom_albers")
                    .getFeatureCollectionWrapper()
                    .getFeatures()
                    .get(0)
                    .getGeometry()
                    .getArea()));
  }

  private void clipSelection() throws InterruptedException {
    Screen.run(
        () -> {
          Layer counties = layer("counties");
          List<Feature> chosen =
              counties.getFeatureCollectionWrapper().getFeatures().stream()
                  .filter(feature -> feature.getString("name").equals("Lubbock"))
                  .toList();
          context
              .getLayerViewPanel()
              .getSelectionManager()
              .getFeatureSelection()
              .selectItems(counties, chosen);
        });
    openDialog("counties", "aquifers");
    note("issues.remembered", get(() -> find("issues", AbstractButton.class).isSelected()));
    click("CLIP");
    click("input.selected");
    run();
    note(
        "clipped",
        get(() -> layer("Clip (counties, aquifers)").getFeatureCollectionWrapper().size()));
  }

  private void openDialog(String input, String overlay) throws InterruptedException {
    JMenuItem item =
        get(() -> item(item(item(frame.getJMenuBar(), "Tools"), "Analysis"), "Exact Overlay..."));
    SwingUtilities.invokeLater(item::doClick);
    await("the dialog", () -> Screen.dialog().isPresent());
    choose("input", input);
    choose("overlay", overlay);
  }

  private static JMenuItem item(MenuElement menu, String text) {
    MenuElement list = menu instanceof JMenu sub ? sub.getPopupMenu() : menu;
    return Arrays.stream(list.getSubElements())
        .filter(each -> each instanceof JMenuItem item && text.equals(item.getText()))
        .map(JMenuItem.class::cast)
        .findFirst()
        .orElseThrow(() -> new AssertionError("No menu entry " + text));
  }

  private void run() throws InterruptedException {
    click("run");
    await("the result", () -> Screen.dialog().isEmpty() || !Screen.message().isEmpty());
    if (get(() -> Screen.dialog().isPresent())) {
      throw new AssertionError(get(Screen::message));
    }
    await("the edit", () -> !context.getLayerManager().getUndoableEditReceiver().isReceiving());
  }

  private List<Layer> layers() {
    return context.getLayerManager() == null ? List.of() : context.getLayerManager().getLayers();
  }

  private Layer layer(String name) {
    return context.getLayerManager().getLayer(name);
  }

  private UndoManager history() {
    return context.getLayerManager().getUndoableEditReceiver().getUndoManager();
  }

  private String names() {
    return get(() -> layers().stream().map(Layer::getName).collect(Collectors.joining(";")));
  }

  private void note(String key, Object value) {
    seen.setProperty(key, String.valueOf(value));
  }
}
