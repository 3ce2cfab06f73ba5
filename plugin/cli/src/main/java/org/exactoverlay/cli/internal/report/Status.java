package org.exactoverlay.cli.internal.report;

import java.time.Duration;
import java.util.Optional;

/**
 * How far a run is.
 *
 * @param fraction of the whole run, from 0 to 1
 * @param rows those that the stage has read, made or written
 * @param left an estimate, once there is something to go by
 */
public record Status(String stage, double fraction, long rows, Optional<Duration> left) {}
