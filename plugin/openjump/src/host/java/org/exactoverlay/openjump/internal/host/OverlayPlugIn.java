package org.exactoverlay.openjump.internal.host;

import com.vividsolutions.jump.workbench.plugin.AbstractPlugIn;
import com.vividsolutions.jump.workbench.plugin.EnableCheckFactory;
import com.vividsolutions.jump.workbench.plugin.MultiEnableCheck;
import com.vividsolutions.jump.workbench.plugin.PlugInContext;
import com.vividsolutions.jump.workbench.ui.MenuNames;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.openjump.internal.container.FelixHost;
import org.exactoverlay.openjump.internal.dialog.OverlayDialog;
import org.exactoverlay.openjump.internal.dialog.ToolIcon;

/** The menu entry. */
public final class OverlayPlugIn extends AbstractPlugIn {
  private final FelixHost container;

  /** The bundles are in a folder beside this class's jar. */
  public OverlayPlugIn() throws URISyntaxException {
    super(OverlayDialog.TITLE);
    Path jar = Path.of(getClass().getProtectionDomain().getCodeSource().getLocation().toURI());
    container = new FelixHost(jar.resolveSibling("exact-overlay"));
  }

  @Override
  public void initialize(PlugInContext context) throws Exception {
    super.initialize(context);
    EnableCheckFactory checks = context.getCheckFactory();
    context
        .getFeatureInstaller()
        .addMainMenuPlugin(
            this,
            new String[] {MenuNames.TOOLS, MenuNames.TOOLS_ANALYSIS},
            getName() + "...",
            false,
            new ToolIcon(Tool.UNION, 16),
            new MultiEnableCheck()
                .add(checks.createTaskWindowMustBeActiveCheck())
                .add(checks.createAtLeastNLayersMustExistCheck(1)));
    Runtime.getRuntime().addShutdownHook(new Thread(container::close, "exact-overlay-stop"));
  }

  @Override
  public boolean execute(PlugInContext context) {
    reportNothingToUndoYet(context);
    new OverlayDialog(context.getWorkbenchFrame(), new JumpWorkspace(context), container).show();
    return true;
  }
}
