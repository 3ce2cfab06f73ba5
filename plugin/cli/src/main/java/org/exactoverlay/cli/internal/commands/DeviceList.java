package org.exactoverlay.cli.internal.commands;

import java.io.PrintWriter;
import org.exactoverlay.cli.internal.report.Exit;
import org.exactoverlay.cli.internal.report.Outcome;
import org.exactoverlay.gpu.Devices;

/** The {@code devices} command. */
public final class DeviceList {
  private DeviceList() {}

  public static Exit print(PrintWriter out, boolean selfTest) {
    Exit exit = Exit.OK;
    for (Devices.Info info : Devices.list()) {
      out.printf("%-7s %s%n", Outcome.word(info.device()), info.name());
      if (info.problem().isPresent()) {
        out.println("        unusable: " + info.problem().get());
        continue;
      }
      out.println(
          "        usable" + (info.isGpu() ? "; --device auto takes it for large jobs" : ""));
      if (selfTest) {
        Devices.SelfTest test = info.selfTest();
        out.println("        self-test: " + test.summary());
        exit = test.passed() ? exit : Exit.PROBLEMS_FOUND;
      }
    }
    return exit;
  }
}
