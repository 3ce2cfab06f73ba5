package org.exactoverlay.openjump.internal.dialog;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dialog;
import java.awt.GridLayout;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.function.Supplier;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.WindowConstants;
import org.exactoverlay.openjump.internal.job.JobRunner;
import org.exactoverlay.openjump.internal.job.OverlayJob;
import org.jspecify.annotations.Nullable;

/** The modal window. It closes when a layer has been added, and stays up to say why if none was. */
public final class OverlayDialog {
  /** The window's title, and the menu entry's. */
  public static final String TITLE = "Exact Overlay";

  private static final Color ERROR = new Color(0xB3261E);

  private final JDialog window;
  private final OverlayForm form;
  private final OverlayController controller;
  private final JProgressBar bar = new JProgressBar(0, 100);
  private final JTextArea message = new JTextArea(3, 0);
  private final JScrollPane messagePane = new JScrollPane(message);
  private final JButton run = new JButton("Run");
  private final JButton cancel = new JButton("Close");

  /** Builds the window, on the UI thread. */
  public OverlayDialog(@Nullable Window owner, Workspace workspace, JobRunner runner) {
    window = new JDialog(owner, TITLE, Dialog.ModalityType.APPLICATION_MODAL);
    form = new OverlayForm(workspace);
    controller = new OverlayController(workspace, runner, new Display());
    JPanel content = new JPanel(new BorderLayout(0, 6));
    content.setBorder(BorderFactory.createEmptyBorder(8, 8, 8, 8));
    content.add(form.component(), BorderLayout.CENTER);
    content.add(footer(), BorderLayout.SOUTH);
    window.setContentPane(content);
    listen();
    window.pack();
    window.setMinimumSize(window.getSize());
    window.setLocationRelativeTo(owner);
  }

  /** Returns when the window has closed. */
  public void show() {
    window.setVisible(true);
  }

  private JComponent footer() {
    message.setName("message");
    message.setEditable(false);
    message.setLineWrap(true);
    message.setWrapStyleWord(true);
    messagePane.setVisible(false);
    bar.setName("progress");
    bar.setStringPainted(true);
    bar.setVisible(false);
    run.setName("run");
    cancel.setName("cancel");
    JPanel buttons = new JPanel(new GridLayout(1, 2, 6, 0));
    buttons.add(run);
    buttons.add(cancel);
    JPanel footer = new JPanel(new BorderLayout(8, 6));
    footer.add(messagePane, BorderLayout.NORTH);
    footer.add(bar, BorderLayout.CENTER);
    footer.add(buttons, BorderLayout.EAST);
    return footer;
  }

  private void listen() {
    run.addActionListener(event -> start());
    cancel.addActionListener(event -> cancelOrClose());
    window.getRootPane().setDefaultButton(run);
    window
        .getRootPane()
        .registerKeyboardAction(
            event -> cancelOrClose(),
            KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
            JComponent.WHEN_IN_FOCUSED_WINDOW);
    window.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    window.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowOpened(WindowEvent event) {
            run.requestFocusInWindow();
          }

          @Override
          public void windowClosing(WindowEvent event) {
            cancelOrClose();
          }
        });
  }

  private void start() {
    Supplier<OverlayJob> job;
    try {
      job = form.submit();
    } catch (IllegalArgumentException e) {
      say(String.valueOf(e.getMessage()), ERROR);
      return;
    }
    setBusy(true);
    say("", ERROR);
    controller.start(job);
  }

  private void cancelOrClose() {
    if (controller.isRunning()) {
      controller.cancel();
      bar.setString("Cancelling…");
    } else {
      window.dispose();
    }
  }

  private void setBusy(boolean busy) {
    form.setEnabled(!busy);
    run.setEnabled(!busy);
    cancel.setText(busy ? "Cancel" : "Close");
    bar.setValue(0);
    bar.setString("Reading layers");
    bar.setVisible(busy);
    (busy ? cancel : run).requestFocusInWindow();
  }

  private void say(String text, Color colour) {
    message.setText(text);
    message.setForeground(colour);
    message.setCaretPosition(0);
    messagePane.setVisible(!text.isEmpty());
    int needed = window.getPreferredSize().height;
    window.setSize(window.getWidth(), Math.max(window.getHeight(), needed));
    window.validate();
  }

  private final class Display implements OverlayController.View {
    @Override
    public void progress(String step, double fraction) {
      bar.setValue((int) (100 * fraction));
      bar.setString(step + ", " + bar.getValue() + "%");
    }

    @Override
    public void succeeded() {
      window.dispose();
    }

    @Override
    public void stopped(String reason, boolean isError) {
      setBusy(false);
      say(reason, isError ? ERROR : Color.DARK_GRAY);
    }
  }
}
