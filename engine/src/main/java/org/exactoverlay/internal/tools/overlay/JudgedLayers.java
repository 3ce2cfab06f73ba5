package org.exactoverlay.internal.tools.overlay;

import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkReader;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.label.Validity;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report;

/**
 * Whole layers in an index, moved as the options say but not noded, for operations that ask the
 * true edges. Each feature is a group of its own, with its number through all layers.
 *
 * @param invalid by feature, as it is after moving
 */
public record JudgedLayers(IndexedLayers indexed, boolean[] invalid) {
  /**
   * Takes from each layer the parts of its dimension, and deals with invalid features.
   *
   * @param areCuts whether the last layer's lines cut polygons, so that a snap distance joins them.
   *     If not, lines that nothing moves keep their repeated points.
   */
  public static JudgedLayers of(Features features, int[] dimensions, boolean areCuts, Job job) {
    boolean moves = Movement.isAskedFor(features, job.options());
    Linework input;
    Validity.Verdict verdict;
    do {
      job.begin(Stage.EXTRACT, 0);
      input =
          LineworkReader.read(
              features,
              layer -> 1 << Math.max(0, dimensions[layer]),
              !areCuts && !moves,
              job.workers());
      verdict = Validity.judgeAll(features, input, job);
    } while (job.report().skipped().isEmpty()
        && InvalidFeatures.leaveOut(verdict.defects(), features, job));
    job.report().setOnce(Report.Count.INPUT_EDGES, input.edges());
    boolean[] invalid = verdict.invalid();
    if (moves) {
      Movement movement = new Movement(features, input, job);
      input = areCuts ? movement.applyToCuts(input) : movement.apply(input);
      invalid = Validity.judgeAll(features, input, job).invalid();
      for (int feature = 0; feature < invalid.length; feature++) {
        invalid[feature] |= verdict.invalid()[feature];
      }
    }
    PathIndex index = new PathIndex(input, features, job.workers());
    return new JudgedLayers(
        new IndexedLayers(index, verdict.shells(), LabelledLayers.byFeature(features)), invalid);
  }
}
