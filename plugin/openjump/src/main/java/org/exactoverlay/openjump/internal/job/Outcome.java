package org.exactoverlay.openjump.internal.job;

import java.util.List;

/**
 * What a run made.
 *
 * @param issues repairs and slivers; without rows unless the job asked for them
 * @param summary lines for people
 */
public record Outcome(
    LayerSnapshot result, LayerSnapshot issues, List<String> summary, List<String> warnings) {}
