package org.exactoverlay.internal.tools.overlay;

import java.util.List;
import org.exactoverlay.Defect;
import org.exactoverlay.InvalidFeatureException;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.base.job.Job;

/** Deals with invalid features as the options say. */
final class InvalidFeatures {
  private InvalidFeatures() {}

  /** Reports or refuses them, and tells whether it took any out, so that the work begins again. */
  static boolean leaveOut(List<Defect> defects, Features features, Job job) {
    if (defects.isEmpty() || job.options().invalidInput() == InvalidInput.REPAIR) {
      job.report().setRepaired(defects);
      return false;
    }
    if (job.options().invalidInput() == InvalidInput.FAIL) {
      throw new InvalidFeatureException(defects.get(0));
    }
    defects.forEach(features::skip);
    job.report().resetCounts();
    job.report().setSkipped(defects);
    return true;
  }
}
