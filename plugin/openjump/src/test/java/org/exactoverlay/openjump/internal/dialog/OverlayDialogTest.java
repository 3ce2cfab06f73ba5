package org.exactoverlay.openjump.internal.dialog;

import static org.exactoverlay.openjump.internal.dialog.RecordingWorkspace.NAME;
import static org.exactoverlay.openjump.internal.dialog.RecordingWorkspace.PEOPLE;
import static org.exactoverlay.openjump.testing.Screen.await;
import static org.exactoverlay.openjump.testing.Screen.choose;
import static org.exactoverlay.openjump.testing.Screen.click;
import static org.exactoverlay.openjump.testing.Screen.find;
import static org.exactoverlay.openjump.testing.Screen.get;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JList;
import javax.swing.JProgressBar;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.exactoverlay.catalogue.Catalogue;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.openjump.internal.job.FeatureSnapshot;
import org.exactoverlay.openjump.internal.job.JobRunner;
import org.exactoverlay.openjump.internal.job.LayerSnapshot;
import org.exactoverlay.openjump.internal.job.Outcome;
import org.exactoverlay.openjump.internal.job.OverlayJob;
import org.exactoverlay.openjump.testing.Screen;
import org.exactoverlay.testkit.Prerequisites;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OverlayDialogTest {
  private static final LayerSnapshot ONE =
      new LayerSnapshot(
          "result", 0, "", List.of(), List.of(new FeatureSnapshot("1", null, List.of())));
  private static final LayerSnapshot NONE =
      new LayerSnapshot("issues", 0, "", List.of(), List.of());
  private static final Outcome OUTCOME = new Outcome(ONE, NONE, List.of("1 piece"), List.of("odd"));

  private final RecordingWorkspace workspace = new RecordingWorkspace();
  private final List<OverlayJob> jobs = new CopyOnWriteArrayList<>();

  @BeforeAll
  static void needsDisplay() {
    Prerequisites.require(!GraphicsEnvironment.isHeadless(), "a display (use xvfb-run)");
  }

  @AfterEach
  void close() {
    Screen.run(() -> Screen.dialog().ifPresent(Window::dispose));
  }

  @Test
  void runWithoutAnyChoiceIntersectsTheFirstTwoLayers() throws Exception {
    open();
    OverlayJob job = runToEnd();
    assertEquals("intersection", job.tool());
    assertEquals(List.of("counties", "aquifers"), names(job));
    assertEquals(List.of(NAME, PEOPLE), table(job, 1).fields());
    assertEquals(5, table(job, 0).rows().size());
    assertEquals(
        List.of("0 field name", "0 field people", "1 field name", "1 field people"), settings(job));
    assertEquals(List.of(ONE, NONE), workspace.added);
    assertEquals(List.of("1 piece", "odd"), workspace.output);
  }

  @Test
  void everyChoiceReachesTheJobAndIsRemembered() throws Exception {
    open();
    click("UNION");
    choose("overlay", "sketch");
    click("input.selected");
    tick("input.fields", 0, "Keep", false);
    tick("input.fields", 1, "Apportion", true);
    choose("invalid", "Leave them out");
    choose("device", "CPU");
    type("snap", "1");
    type("min-width", "2");
    type("min-area", "3");
    type("grid", "4");
    click("issues");
    OverlayJob job = runToEnd();
    assertEquals("union", job.tool());
    assertEquals(List.of("counties", "sketch"), names(job));
    assertEquals(2, table(job, 0).rows().size());
    assertEquals(List.of(PEOPLE), table(job, 0).fields());
    assertEquals(
        List.of(
            "0 invalid skip",
            "0 snap 1",
            "0 min-width 2",
            "0 min-area 3",
            "0 grid 4",
            "0 device cpu",
            "0 field people",
            "0 apportion people",
            "1 field name",
            "1 field people"),
        settings(job));
    assertTrue(job.wantsIssues());

    open();
    assertEquals(job, runToEnd());
  }

  @ParameterizedTest
  @EnumSource(Tool.class)
  void everyOptionOfTheCatalogueCanBeSetAndReachesTheJob(Tool tool) throws Exception {
    open();
    click(tool.name());
    List<String> expected = new ArrayList<>();
    for (Option option : Catalogue.sharedOptions(tool)) {
      for (int layer : option.layers(tool)) {
        String value = change(option, layer);
        expected.add(layer + " " + option.id() + " " + value);
      }
    }
    OverlayJob job = runToEnd();
    assertEquals(tool.word(), job.tool());
    expected.removeAll(settings(job));
    assertEquals(List.of(), expected);
  }

  /** Moves the option's widget off its default, and returns the value that the job should get. */
  private static String change(Option option, int layer) {
    String name = (layer == 0 ? "" : "overlay.") + option.id();
    if (option.type().isField()) {
      tick(LayerChooser.key(layer) + ".fields", 1, option.title(), true);
      return PEOPLE.name();
    } else if (option.type() == Option.Type.FLAG) {
      click(name);
      return Boolean.toString(option.defaultValue().orElseThrow().equals("false"));
    } else if (option.choices().isEmpty()) {
      type(name, "7");
      return "7";
    }
    choose(name, option.choices().get(1).title());
    return option.choices().get(1).word();
  }

  @Test
  void aUnionCanDoWithoutItsSecondLayerAndOthersCannot() throws Exception {
    open();
    click("UNION");
    click("overlay.unused");
    assertEquals(List.of("counties"), names(runToEnd()));
    open();
    click("CLIP");
    assertEquals(2, runToEnd().layers().size());
  }

  @Test
  void theFieldThatDecidesOverlapsIsReadEvenIfItIsNotKept() throws Exception {
    open();
    click("CLEAN");
    tick("input.fields", 1, "Keep", false);
    choose("overlaps", "Greatest people");
    OverlayJob job = runToEnd();
    assertEquals(List.of("0 overlaps people", "0 field name"), settings(job));
    assertEquals(List.of(NAME, PEOPLE), table(job, 0).fields());
  }

  @Test
  void settingsThatNoLongerFitGiveTheDefaults() throws Exception {
    workspace.settings.put("tool", "TELEPORT");
    workspace.settings.put("input", "a layer since removed");
    workspace.settings.put("overlay.selected", "true");
    open();
    assertFalse(get(() -> find("overlay.selected", JCheckBox.class).isEnabled()));
    OverlayJob job = runToEnd();
    assertEquals("intersection", job.tool());
    assertEquals(3, table(job, 1).rows().size());
  }

  @Test
  void anAmountIsNotCarriedOverToALayerWithOtherUnits() throws Exception {
    open();
    type("min-width", "1");
    assertEquals(1, amount(runToEnd(), "min-width"));
    workspace.layers.add(new RecordingWorkspace.Layer("plan", 27700, 1, 0));
    workspace.settings.put("input", "plan");
    open();
    assertEquals(0, amount(runToEnd(), "min-width"));
  }

  @ParameterizedTest
  @CsvSource({"CLIP, 1, 2", "DISSOLVE, 0, 2", "CHECK, 0, 0"})
  void aGreyedAmountDoesNotReachTheJob(String tool, double snap, double grid) throws Exception {
    open();
    type("snap", "1");
    type("grid", "2");
    click(tool);
    OverlayJob job = runToEnd();
    assertEquals(List.of(snap, grid), List.of(amount(job, "snap"), amount(job, "grid")));
  }

  @Test
  void twoHighlightedLayersWinOverRememberedOnes() throws Exception {
    workspace.settings.put("input", "counties");
    workspace.highlighted.addAll(List.of(workspace.layers.get(2), workspace.layers.get(1)));
    open();
    assertEquals(List.of("sketch", "aquifers"), names(runToEnd()));
  }

  @Test
  void namesakesCanBeToldApart() throws Exception {
    workspace.layers.add(new RecordingWorkspace.Layer("counties", 0, 9, 0));
    open();
    choose("overlay", "counties [2]");
    assertEquals(9, table(runToEnd(), 1).rows().size());
  }

  @Test
  void aLayerNameIsNeverDrawnAsAPage() throws Exception {
    open();
    @SuppressWarnings("unchecked")
    JComboBox<String> names = get(() -> find("input", JComboBox.class));
    JComponent cell =
        get(
            () ->
                (JComponent)
                    names
                        .getRenderer()
                        .getListCellRendererComponent(
                            new JList<>(), "<html><b>x", 0, false, false));
    assertNull(cell.getClientProperty("html"));
  }

  @Test
  void dissolveTakesOneLayerAndGroupsByTheTickedFieldsOnly() throws Exception {
    open();
    click("DISSOLVE");
    assertFalse(get(() -> find("overlay", JComboBox.class).isEnabled()));
    tick("input.fields", 0, "Group by", true);
    OverlayJob job = runToEnd();
    assertEquals(List.of("counties"), names(job));
    assertEquals(List.of(NAME), table(job, 0).fields());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"0,5|0.5", "' 2.5 '|2.5", "1e-7|1e-7", ".25|0.25", "''|0", "0,125|0.125"})
  void numbersAreReadAsPeopleTypeThem(String typed, double value) throws Exception {
    open();
    type("min-width", typed);
    assertEquals(value, amount(runToEnd(), "min-width"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "5 m", "NaN", "1e999", "1,000", "2d"})
  void aBadNumberIsNamedAndNothingRuns(String typed) throws Exception {
    open();
    type("min-width", typed);
    click("run");
    String message = get(Screen::message);
    assertTrue(message.startsWith("Minimum width: ") && message.contains(typed), message);
    assertEquals(List.of(), jobs);
  }

  @Test
  void cancelWinsEvenOverAJobThatFinishes() throws Exception {
    CompletableFuture<Void> release = new CompletableFuture<>();
    CompletableFuture<Boolean> sawCancel = new CompletableFuture<>();
    open(
        (job, progress) -> {
          progress.report("Rounding", 0.4);
          release.join();
          sawCancel.complete(progress.isCancelled());
          return OUTCOME;
        });
    click("run");
    await("progress", () -> find("progress", JProgressBar.class).getValue() == 40);
    assertEquals("Rounding, 40%", get(() -> find("progress", JProgressBar.class).getString()));
    assertFalse(get(() -> find("input", JComboBox.class).isEnabled()));
    click("cancel");
    release.complete(null);
    await("the end", () -> Screen.message().startsWith("Cancelled"));
    assertTrue(sawCancel.join());
    assertEquals(List.of(), workspace.added);
    assertEquals(List.of(), workspace.output);

    assertEquals("intersection", runToEnd().tool());
    assertEquals(List.of(ONE, NONE), workspace.added);
  }

  @Test
  void aFailureIsShownAndLoggedAndTheDialogStays() throws Exception {
    RuntimeException failure = new IllegalStateException("counties, feature 7: self-intersection");
    open(
        (job, progress) -> {
          throw failure;
        });
    assertEquals(failure.getMessage(), runToMessage());
    assertEquals(List.of(failure), workspace.logged);
    assertTrue(get(() -> find("run", JComponent.class).isEnabled()));
  }

  @Test
  void runningOutOfMemoryGivesAdvice() throws Exception {
    open(
        (job, progress) -> {
          throw new OutOfMemoryError();
        });
    assertTrue(runToMessage().contains("JAVA_MAXMEM"));
  }

  @Test
  void anEmptyResultAddsNoLayerAndSaysWhy() throws Exception {
    open((job, progress) -> new Outcome(NONE, NONE, List.of(), List.of("The layers do not meet.")));
    assertEquals(
        "The result is empty, so no layer was added.\nThe layers do not meet.", runToMessage());
  }

  private void open() throws InterruptedException {
    open((job, progress) -> OUTCOME);
  }

  private void open(JobRunner runner) throws InterruptedException {
    JobRunner recording =
        (job, progress) -> {
          jobs.add(job);
          return runner.run(job, progress);
        };
    SwingUtilities.invokeLater(() -> new OverlayDialog(null, workspace, recording).show());
    await("the dialog", () -> Screen.dialog().isPresent());
  }

  private OverlayJob runToEnd() throws InterruptedException {
    click("run");
    await("the dialog to close", () -> Screen.dialog().isEmpty());
    return jobs.get(jobs.size() - 1);
  }

  private String runToMessage() throws InterruptedException {
    click("run");
    await("a message", () -> !Screen.message().isEmpty());
    assertEquals(List.of(), workspace.added);
    return get(Screen::message);
  }

  private static void type(String name, String text) {
    Screen.run(() -> find(name, JTextField.class).setText(text));
  }

  private static void tick(String name, int row, String title, boolean value) {
    JTable table = get(() -> find(name, JTable.class));
    int column = get(() -> table.getColumn(title).getModelIndex());
    assertTrue(get(() -> table.isCellEditable(row, column)));
    Screen.run(() -> table.setValueAt(value, row, column));
  }

  private static List<String> settings(OverlayJob job) {
    return job.settings().stream().map(s -> s.layer() + " " + s.id() + " " + s.value()).toList();
  }

  private static double amount(OverlayJob job, String id) {
    return job.settings().stream()
        .filter(setting -> setting.id().equals(id))
        .mapToDouble(setting -> Double.parseDouble(setting.value()))
        .sum();
  }

  private static LayerSnapshot table(OverlayJob job, int position) {
    return job.layers().get(position);
  }

  private static List<String> names(OverlayJob job) {
    return job.layers().stream().map(LayerSnapshot::name).toList();
  }
}
